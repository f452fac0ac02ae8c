package dev.weft.internal.code;

import dev.weft.internal.flow.ControlFlowGraph;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * The last place before an instruction at which one of its operands is on top of the stack on every path. A hook can take the operand
 * there, with no variable to make each frame of a recursion larger.
 */
final class OperandMark implements Opcodes {
    private final LabelNode label = new LabelNode();
    private final AbstractInsnNode previous;
    private final int index;

    /** The stack maps between here and the operand's user. */
    private final List<FrameNode> maps;

    private OperandMark(AbstractInsnNode previous, int index, List<FrameNode> maps) {
        this.previous = previous;
        this.index = index;
        this.maps = maps;
    }

    /**
     * Returns null unless the code from such a place to the user is only entered at its start, is only left at its end, and leaves the
     * operand alone. The method must not have been changed yet.
     *
     * @param above the number of operands above that one
     */
    static @Nullable OperandMark find(AbstractInsnNode user, int above, MethodFlow flow) {
        int height = flow.frame(user).getStackSize() - above;
        List<FrameNode> maps = new ArrayList<>();
        Set<AbstractInsnNode> passed = new HashSet<>();
        AbstractInsnNode first = user;
        for (AbstractInsnNode at = user.getPrevious(); at != null; at = at.getPrevious()) {
            boolean mayPrecede = at.getOpcode() >= 0 || at instanceof FrameNode;
            if (mayPrecede && flow.frame(first).getStackSize() == height) {
                if (isClosed(passed, flow.method.instructions)) {
                    // A stack map names an object under construction by the label of its new, which must stay next to
                    // it.
                    return at instanceof FrameNode && first.getOpcode() == NEW
                            ? null
                            : new OperandMark(at, height - 1, maps);
                } else if (!popsNothing(first)) {
                    return null;
                }
            }
            passed.add(at);
            if (at instanceof FrameNode map) {
                maps.add(map);
            } else if (at.getOpcode() >= 0) {
                if (!flow.isLive(at)
                        || flow.frame(at).getStackSize() < height
                        || wordsReordered(at) > wordsAbove(flow.frame(at), height)) {
                    return null;
                }
                first = at;
            }
        }
        return null;
    }

    private static boolean isClosed(Set<AbstractInsnNode> part, InsnList code) {
        for (AbstractInsnNode instruction : code) {
            for (LabelNode target : ControlFlowGraph.targets(instruction)) {
                if (part.contains(instruction) != part.contains(target)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean popsNothing(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            return opcode == INVOKESTATIC && call.desc.startsWith("()");
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            return call.desc.startsWith("()");
        }
        return opcode <= ALOAD || opcode == GETSTATIC || opcode == NEW || opcode == IINC || opcode == GOTO;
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

    /** Must come after the analysis has been used, and before any instruction is rewritten. */
    void place(InsnList code) {
        code.insert(previous, label);
    }

    /** Puts what a hook returns in the operand's place. */
    void filter(InsnList code, Hook hook) {
        code.insertBefore(label, hook.call());
        for (FrameNode map : maps) {
            map.stack.set(index, Type.getReturnType(hook.descriptor).getInternalName());
        }
    }

    /** Adds code that leaves the stack as it finds it. */
    void add(InsnList code, InsnList added) {
        code.insertBefore(label, added);
    }
}
