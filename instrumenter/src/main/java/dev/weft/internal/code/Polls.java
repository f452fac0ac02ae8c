package dev.weft.internal.code;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Chooses where a doomed event can be stopped: in every loop that may not end, and in every method that may recurse. */
final class Polls implements Opcodes {
    private Polls() {}

    static void atEntry(Body body) {
        if (!body.subject.isTwin() && mayRepeat(body)) {
            body.entry.add(body.loadContext());
            body.entry.add(Hook.POLL.call());
        }
    }

    private static boolean mayRepeat(Body body) {
        // A stream may call a lambda without end.
        if (body.method.name.startsWith("lambda$") || body.method.name.startsWith(Added.BRIDGE)) {
            return true;
        }
        for (AbstractInsnNode instruction : body.method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode dynamic && !DynamicCalls.isLambda(dynamic)) {
                return true;
            } else if (instruction instanceof MethodInsnNode call && !isLeaf(call)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLeaf(MethodInsnNode call) {
        return switch (call.owner) {
            case "java/lang/Math", "java/lang/StrictMath", "java/lang/Integer", "java/lang/Long", "java/lang/Double" ->
                true;
            case "java/lang/Object", "java/lang/Record" -> call.name.equals("<init>");
            default -> false;
        };
    }

    /** Returns the backward jumps that need a poll. */
    static Set<AbstractInsnNode> loopEnds(Body body) {
        InsnList code = body.method.instructions;
        Set<AbstractInsnNode> ends = new HashSet<>();
        for (AbstractInsnNode instruction : code) {
            // A twin's counted loops are bounded by its size, and whatever model code they call has its own polls.
            boolean bounded = body.subject.isTwin() && instruction.getPrevious() instanceof IincInsnNode;
            if (!bounded
                    && jumpsBack(code, instruction)
                    && !(instruction instanceof JumpInsnNode jump && isCounted(code, jump))) {
                ends.add(instruction);
            }
        }
        return ends;
    }

    private static boolean jumpsBack(InsnList code, AbstractInsnNode instruction) {
        for (LabelNode target : Loop.targets(instruction)) {
            if (code.indexOf(target) <= code.indexOf(instruction)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether this ends an innermost loop {@code for (; i < bound; i++)} that only computes. It ends by itself, and a poll
     * would keep the JIT compiler from unrolling it.
     */
    static boolean isCounted(InsnList code, JumpInsnNode end) {
        if (end.getOpcode() != GOTO || !(end.getPrevious() instanceof IincInsnNode step) || step.incr != 1) {
            return false;
        }
        AbstractInsnNode at = end.label;
        while (at.getOpcode() < 0) {
            at = at.getNext();
        }
        if (!(at instanceof VarInsnNode counter)
                || counter.var != step.var
                || !leavesAtBound(code, at.getNext(), end)) {
            return false;
        }
        for (; at != step; at = at.getNext()) {
            boolean changesCounter = (at instanceof IincInsnNode other && other.var == step.var)
                    || (at.getOpcode() == ISTORE && ((VarInsnNode) at).var == step.var);
            boolean allocates = (at.getOpcode() >= INVOKEDYNAMIC && at.getOpcode() <= ANEWARRAY)
                    || at.getOpcode() == MULTIANEWARRAY;
            if (changesCounter
                    || allocates
                    || jumpsBack(code, at)
                    || (at instanceof MethodInsnNode call && !isLeaf(call))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the code from {@code start} pushes one bound, and leaves the loop unless the counter is below it. */
    private static boolean leavesAtBound(InsnList code, AbstractInsnNode start, JumpInsnNode end) {
        int opcode = start.getOpcode();
        if (opcode < ICONST_M1 || opcode > ALOAD) {
            return false;
        }
        AbstractInsnNode at = start.getNext();
        while (at.getOpcode() == GETFIELD || at.getOpcode() == ARRAYLENGTH) {
            at = at.getNext();
        }
        return at.getOpcode() == IF_ICMPGE && code.indexOf(((JumpInsnNode) at).label) > code.indexOf(end);
    }
}
