package dev.weft.internal.code;

import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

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

    /**
     * Returns the last instruction that leaves an operand on top of the stack, or null unless the code from there to its user is straight
     * and leaves it alone. The method must have stack maps, as they show where jumps land.
     *
     * @param above the number of operands above that one
     */
    static @Nullable AbstractInsnNode pushOf(AbstractInsnNode user, int above, MethodFlow flow) {
        int height = flow.frame(user).getStackSize() - above;
        int after = height + above;
        for (AbstractInsnNode at = user.getPrevious(); at != null; at = at.getPrevious()) {
            if (at instanceof FrameNode || at instanceof JumpInsnNode) {
                return null;
            } else if (at.getOpcode() >= 0) {
                if (after == height) {
                    return at;
                }
                Frame<Slot> before = flow.frame(at);
                after = before.getStackSize();
                if (wordsReordered(at) > wordsAbove(before, height)) {
                    return null;
                }
            }
        }
        return null;
    }

    private static int wordsAbove(Frame<Slot> frame, int height) {
        int words = 0;
        for (int i = height; i < frame.getStackSize(); i++) {
            words += frame.getStack(i).getSize();
        }
        return words;
    }

    /** How far down the stack an instruction copies or moves words. */
    private static int wordsReordered(AbstractInsnNode instruction) {
        return switch (instruction.getOpcode()) {
            case DUP -> 1;
            case DUP_X1, DUP2, SWAP -> 2;
            case DUP_X2, DUP2_X1 -> 3;
            case DUP2_X2 -> 4;
            default -> 0;
        };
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
