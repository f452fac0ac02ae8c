package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.twin.TwinNames;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Replaces the JDK's sources of chance, identity hash codes among them, by repeatable ones. The stack is unchanged. */
final class Repeatability implements Opcodes {
    private static final String RANDOM = "java/util/Random";
    private static final String SPLITTABLE = "java/util/SplittableRandom";
    private static final String GENERATOR = "java/util/random/RandomGenerator";
    private static final String THREAD_LOCAL = "java/util/concurrent/ThreadLocalRandom";

    private Repeatability() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (site.opcode() == INVOKESTATIC) {
            substituteStatic(site, call);
        } else if (call.name.equals("hashCode") && call.desc.equals("()I")) {
            substituteHashCode(site, call);
        } else if (call.owner.equals(GENERATOR + "Factory")
                && call.name.equals("create")
                && call.desc.startsWith("()")) {
            redirect(call, Hook.FACTORYS_GENERATOR);
            return;
        } else if (call.name.equals("<init>") && call.desc.equals("()V") && isSeeded(site, call.owner)) {
            site.addOperand(Hook.SEED.call());
            call.desc = "(J)V";
        }
        if (call.owner.startsWith("java/") && !call.name.equals("<init>") && site.opcode() != INVOKESPECIAL) {
            trackGenerators(site, call);
        }
    }

    private static boolean isSeeded(InstructionSite site, String owner) {
        return !site.subject.isTwin()
                && (owner.equals(TwinNames.RANDOM) || owner.equals(RANDOM) || owner.equals(SPLITTABLE));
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
            case "java/util/Objects.hash" -> hashStably(site, call, Hook.STABLE_HASHES, definesOwnHash(site));
            case "java/util/Objects.hashCode" -> hashStably(site, call, Hook.STABLE_HASH, definesOwnHash(site));
            default -> {}
        }
    }

    /** Whether no JDK class has to agree with the hash codes that this class computes. */
    private static boolean definesOwnHash(InstructionSite site) {
        if (site.subject.clustered()) {
            return true;
        } else if (site.subject.isTwin() || !site.body.method.name.equals("hashCode")) {
            return false;
        }
        for (ClassInfo type : site.subject.hierarchy.supertypes(site.subject.info)) {
            if (type.name.equals("java/util/Collection") || type.name.startsWith("java/util/Map")) {
                return false;
            }
        }
        return true;
    }

    private static void substituteHashCode(InstructionSite site, MethodInsnNode call) {
        Hierarchy hierarchy = site.subject.hierarchy;
        if (site.opcode() == INVOKESPECIAL) {
            Declaration target = hierarchy.method(call.owner, call.name, call.desc);
            if (target != null && target.owner().name.equals("java/lang/Object")) {
                redirect(call, Hook.IDENTITY_HASH);
            }
        } else if (site.subject.clustered()
                && (call.owner.startsWith("java/lang/") || call.owner.equals("java/util/List"))
                && !ForeignArguments.isValue(call.owner)) {
            // The call of getClass refuses null, as that of hashCode would.
            site.before
                    .load(0)
                    .add(new MethodInsnNode(INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;"))
                    .op(POP);
            hashStably(site, call, Hook.STABLE_HASH, true);
        } else if (site.subject.isTwin()) {
            // Where a table places a key is its own affair, unlike the hash code that it gives out.
            hashStably(
                    site, call, Hook.STABLE_HASH, placesKeys(site.body.method) && call.owner.startsWith("java/lang/"));
        } else if (hierarchy.get(call.owner).is(ACC_ENUM) && definesOwnHash(site)) {
            site.before
                    .load(0)
                    .add(new MethodInsnNode(INVOKEVIRTUAL, call.owner, call.name, call.desc))
                    .op(POP);
            redirect(call, Hook.STABLE_HASH);
        }
    }

    private static boolean placesKeys(MethodNode method) {
        return method.name.equals("hash") && (method.access & ACC_STATIC) != 0;
    }

    private static void hashStably(InstructionSite site, MethodInsnNode call, Hook hook, boolean allowed) {
        if (allowed) {
            site.before.load(0).call(Hook.RENDERS).op(POP);
            redirect(call, hook);
        }
    }

    private static void trackGenerators(InstructionSite site, MethodInsnNode call) {
        for (int operand = 0; operand < site.types.length; operand++) {
            String type = site.types[operand].getSort() == Type.OBJECT ? site.types[operand].getInternalName() : "";
            if (type.equals(RANDOM) || type.equals(THREAD_LOCAL)) {
                site.before.load(operand).call(Hook.TRACKED_RANDOM).replace(operand);
            } else if (type.equals(GENERATOR) || type.startsWith(GENERATOR + "$") || type.equals(SPLITTABLE)) {
                site.before.load(operand).call(Hook.TRACKED_GENERATOR).replace(operand);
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

    private static void redirect(MethodInsnNode call, Hook hook) {
        call.setOpcode(INVOKESTATIC);
        call.owner = hook.owner;
        call.name = hook.method;
        call.desc = hook.descriptor;
        call.itf = false;
    }
}
