package dev.weft.internal.code;

import static dev.weft.internal.classes.Generators.GENERATOR;
import static dev.weft.internal.classes.Generators.RANDOM;
import static dev.weft.internal.classes.Generators.SPLITTABLE;
import static dev.weft.internal.classes.Generators.THREAD_LOCAL;

import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.twin.TwinNames;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Replaces the JDK's sources of chance by repeatable ones. The stack is unchanged. */
final class Repeatability implements Opcodes {
    private Repeatability() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (site.opcode() == INVOKESTATIC) {
            substituteStatic(site, call);
        } else if (call.owner.equals(GENERATOR + "Factory")
                && call.name.equals("create")
                && call.desc.startsWith("()")) {
            redirect(call, Hook.FACTORYS_GENERATOR);
            return;
        }
        if (call.owner.startsWith("java/") && !call.name.equals("<init>") && site.opcode() != INVOKESPECIAL) {
            trackGenerators(site, call);
        }
    }

    /** Gives a seed to a generator that is made with none. */
    static void seed(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call
                && call.name.equals("<init>")
                && call.desc.equals("()V")
                && (call.owner.equals(TwinNames.RANDOM)
                        || call.owner.equals(RANDOM)
                        || call.owner.equals(SPLITTABLE))) {
            site.addOperand(Hook.SEED.call());
            call.desc = "(J)V";
        }
    }

    private static void substituteStatic(InstructionSite site, MethodInsnNode call) {
        switch (call.owner + "." + call.name) {
            case "java/lang/Math.random", "java/lang/StrictMath.random" -> redirect(call, Hook.RANDOM);
            case GENERATOR + ".getDefault" -> redirect(call, Hook.GENERATOR);
            case GENERATOR + ".of" -> redirect(call, Hook.NAMED_GENERATOR);
            case "java/util/UUID.randomUUID" -> redirect(call, Hook.RANDOM_UUID);
            case "java/lang/System.identityHashCode" -> redirect(call, Hook.IDENTITY_HASH);
            case "java/util/Collections.shuffle" -> {
                if (site.types.length == 1) {
                    site.before.load(0).call(Hook.WRITES).op(POP);
                    redirect(call, Hook.SHUFFLE);
                }
            }
            default -> {}
        }
    }

    /** Marks where each generator that a call takes is pushed. Must come before any rewrite of the method. */
    static void findGenerators(InstructionSite site, MethodFlow flow) {
        for (int operand = 0; site.instruction instanceof MethodInsnNode && operand < site.types.length; operand++) {
            if (trackerOf(site.types[operand]) != null) {
                site.mark(operand, flow);
            }
        }
    }

    private static @Nullable Hook trackerOf(Type operand) {
        String type = operand.getSort() == Type.OBJECT ? operand.getInternalName() : "";
        if (type.equals(RANDOM) || type.equals(THREAD_LOCAL)) {
            return Hook.TRACKED_RANDOM;
        }
        boolean generates = type.equals(GENERATOR) || type.startsWith(GENERATOR + "$") || type.equals(SPLITTABLE);
        return generates ? Hook.TRACKED_GENERATOR : null;
    }

    private static void trackGenerators(InstructionSite site, MethodInsnNode call) {
        for (int operand = 0; operand < site.types.length; operand++) {
            Hook tracker = trackerOf(site.types[operand]);
            if (tracker != null) {
                site.filter(operand, tracker);
            }
        }
        if (site.opcode() == INVOKEVIRTUAL && call.owner.equals(THREAD_LOCAL)) {
            call.owner = RANDOM;
        } else if (site.opcode() == INVOKEVIRTUAL && call.owner.equals(SPLITTABLE)) {
            call.setOpcode(INVOKEINTERFACE);
            call.itf = true;
            call.owner = GENERATOR + "$SplittableGenerator";
            if (call.desc.endsWith(")L" + SPLITTABLE + ";")) {
                call.desc = call.desc.replace(SPLITTABLE, call.owner);
                site.after.add(new TypeInsnNode(CHECKCAST, SPLITTABLE));
            }
        }
    }

    static void redirect(MethodInsnNode call, Hook hook) {
        call.setOpcode(INVOKESTATIC);
        call.owner = hook.owner;
        call.name = hook.method;
        call.desc = hook.descriptor;
        call.itf = false;
    }
}
