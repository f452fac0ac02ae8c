package dev.weft.internal.code;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * In a cluster, fetches what unknown JDK code is about to use. On one machine it is enough that the event runs alone. The
 * stack is unchanged.
 */
final class UnseenUses implements Opcodes {
    private static final List<String> REFLECTIVE = List.of(
            "java/lang/reflect/Field",
            "java/lang/invoke/VarHandle",
            "java/lang/invoke/MethodHandle",
            "sun/misc/Unsafe",
            "java/util/concurrent/atomic/AtomicIntegerFieldUpdater",
            "java/util/concurrent/atomic/AtomicLongFieldUpdater",
            "java/util/concurrent/atomic/AtomicReferenceFieldUpdater");

    private UnseenUses() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.owner.startsWith("java/lang/invoke/MethodHandle")) {
            followHandles(site, call);
        }
        if (REFLECTIVE.contains(call.owner) && !call.name.equals("<init>")) {
            pass(site, 0, Hook.REFLECTED);
        } else if (call.owner.equals("java/lang/reflect/Method") && call.name.equals("invoke")) {
            pass(site, 1, Hook.HANDED);
        } else if (call.owner.startsWith("java/")
                && (call.name.equals("writeObject") || call.name.equals("writeUnshared"))) {
            pass(site, 1, Hook.SERIALISED);
        } else if ((call.owner.startsWith("java/nio/") || call.owner.startsWith("java/awt/image/"))
                && site.opcode() != INVOKESTATIC
                && Type.getReturnType(call.desc).getSort() == Type.ARRAY) {
            site.after.op(DUP).call(Hook.HANDED);
        }
    }

    private static void followHandles(InstructionSite site, MethodInsnNode call) {
        if (call.name.endsWith("Getter") || call.name.endsWith("Setter") || call.name.endsWith("VarHandle")) {
            site.before.load(site.opcode() == INVOKESTATIC ? 0 : 1).call(Hook.MAKES_FIELD_HANDLE);
        } else if (List.of("bind", "bindTo", "insertArguments", "constant").contains(call.name)) {
            pass(site, 1, Hook.BOUND);
        } else if (call.name.startsWith("invoke") && site.opcode() != INVOKESTATIC) {
            for (int operand = 0; operand < site.types.length; operand++) {
                if (site.types[operand].getSort() >= Type.ARRAY) {
                    site.before.load(0).load(operand).call(Hook.INVOKED_WITH);
                }
            }
        }
    }

    /** Fetches the operands of a call that {@link ForeignCalls} has found to reach unknown code. */
    static void ofArguments(InstructionSite site) {
        if (site.callsNative) {
            pass(site, 0, Hook.HANDED);
            pass(site, 0, Hook.REFLECTED);
        } else if (site.callsUntracked) {
            pass(site, site.opcode() == INVOKESTATIC ? 0 : 1, Hook.HANDED);
        }
    }

    private static void pass(InstructionSite site, int first, Hook hook) {
        for (int operand = first; operand < site.types.length; operand++) {
            Type type = site.types[operand];
            if (type.getSort() >= Type.ARRAY && !ForeignArguments.isValue(type.getInternalName())) {
                site.before.load(operand).call(hook);
            }
        }
    }
}
