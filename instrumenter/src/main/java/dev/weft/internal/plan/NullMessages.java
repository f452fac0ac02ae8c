package dev.weft.internal.plan;

import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.MethodFlow;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The JVM words a NullPointerException from the instruction that pushed the null, and from those that pushed the indexes
 * which led to it. It leaves out a value that either of two instructions may have pushed.
 */
final class NullMessages implements Opcodes {
    private NullMessages() {}

    /** Whether a message may name this live call, which must then stay the only source of its result. */
    static boolean mayName(MethodFlow flow, MethodInsnNode call) {
        int sort = Type.getReturnType(call.desc).getSort();
        return sort >= Type.ARRAY ? isDereferenced(flow, call) : sort != Type.VOID && isNamedIndex(flow, call);
    }

    private static boolean isNamedIndex(MethodFlow flow, AbstractInsnNode source) {
        AbstractInsnNode user = source.getNext();
        while (user.getOpcode() < 0) {
            user = user.getNext();
        }
        return user.getOpcode() == AALOAD
                ? isDereferenced(flow, user)
                : user.getOpcode() == IALOAD && isNamedIndex(flow, user);
    }

    /** Also true if only a value that has taken the result's place on the stack is. */
    private static boolean isDereferenced(MethodFlow flow, AbstractInsnNode source) {
        int place = flow.frame(source.getNext()).getStackSize() - 1;
        for (AbstractInsnNode at = source.getNext(); at != null && flow.isLive(at); at = at.getNext()) {
            int size = flow.frame(at).getStackSize();
            if (size <= place) {
                return false;
            } else if (refusesNull(at.getOpcode()) && size - Math.max(1, Flow.operands(at).length) == place) {
                return true;
            }
        }
        return false;
    }

    private static boolean refusesNull(int opcode) {
        return switch (opcode) {
            case GETFIELD, PUTFIELD, INVOKEVIRTUAL, INVOKESPECIAL, INVOKEINTERFACE, ARRAYLENGTH, ATHROW, MONITORENTER ->
                true;
            default -> Flow.isArrayLoad(opcode) || Flow.isArrayStore(opcode);
        };
    }
}
