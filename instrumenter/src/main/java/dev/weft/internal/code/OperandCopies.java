package dev.weft.internal.code;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Copies operands within the operand stack, because a variable for them would make each frame of a recursion larger. */
final class OperandCopies implements Opcodes {
    /** By the number of values above the one to copy. All must be one word long. */
    private static final int[][] COPIES = {{DUP}, {DUP2, POP}, {DUP2_X1, POP2, DUP_X2}, {DUP2_X2, POP2, DUP2_X2, POP}};

    private static final int UNKNOWN = Integer.MIN_VALUE;

    private OperandCopies() {}

    /**
     * Replaces loads of operands by copies from the stack. Returns false, and changes nothing, unless all are in the code and in reach.
     *
     * @param loads the instructions that load an operand from a variable, each with the number of operands above that one
     */
    static boolean replace(InsnList code, Map<AbstractInsnNode, Integer> loads) {
        Map<AbstractInsnNode, Integer> depths = new HashMap<>();
        int pushed = 0;
        for (AbstractInsnNode at = code.getFirst(); depths.size() < loads.size(); at = at.getNext()) {
            if (at == null || growth(at) == UNKNOWN) {
                return false;
            }
            Integer above = loads.get(at);
            if (above != null) {
                if (above + pushed >= COPIES.length) {
                    return false;
                }
                depths.put(at, above + pushed);
            }
            pushed += growth(at);
        }
        for (Map.Entry<AbstractInsnNode, Integer> load : depths.entrySet()) {
            for (int opcode : COPIES[load.getValue()]) {
                code.insertBefore(load.getKey(), new InsnNode(opcode));
            }
            code.remove(load.getKey());
        }
        return true;
    }

    /** How many values an instruction adds to the stack, for those that hand references to a hook. */
    private static int growth(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call && call.getOpcode() == INVOKESTATIC) {
            int results = Type.getReturnType(call.desc).getSize();
            return results > 1 ? UNKNOWN : results - Type.getArgumentCount(call.desc);
        }
        return switch (instruction.getOpcode()) {
            case ALOAD, ACONST_NULL -> 1;
            case POP -> -1;
            default -> UNKNOWN;
        };
    }
}
