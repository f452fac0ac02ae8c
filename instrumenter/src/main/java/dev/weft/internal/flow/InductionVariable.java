package dev.weft.internal.flow;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The counter of a loop that must end: each iteration moves it by one towards a bound that it cannot wrap past.
 *
 * @param test leaves the loop once the bound is reached
 */
public record InductionVariable(IincInsnNode step, JumpInsnNode test) implements Opcodes {
    /** Returns null if the loop has none. It must be an innermost one. */
    public static @Nullable InductionVariable of(Loop loop, MethodFlow flow) {
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof JumpInsnNode test
                    && test.getOpcode() >= IFEQ
                    && test.getOpcode() <= IF_ICMPLE
                    && loop.contains(test.label) != loop.contains(test.getNext())
                    && flow.isLive(test)) {
                int variable =
                        flow.top(test, test.getOpcode() >= IF_ICMPEQ ? 1 : 0).local();
                IincInsnNode step = onlyStep(loop, variable);
                if (step != null && bounds(loop, test, step) && loop.alwaysPasses(test) && loop.alwaysPasses(step)) {
                    return new InductionVariable(step, test);
                }
            }
        }
        return null;
    }

    /** Whether the loop goes on while the counter is below the bound. */
    public boolean rises() {
        return step.incr == 1;
    }

    private static @Nullable IincInsnNode onlyStep(Loop loop, int variable) {
        IincInsnNode found = null;
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof IincInsnNode step && step.var == variable) {
                if (found != null) {
                    return null;
                }
                found = step;
            } else if (instruction.getOpcode() == ISTORE && ((VarInsnNode) instruction).var == variable) {
                return null;
            }
        }
        return found;
    }

    private static boolean bounds(Loop loop, JumpInsnNode test, IincInsnNode step) {
        // The opcodes come in pairs of a condition and its opposite, starting at an odd number.
        int goesOnIf = loop.contains(test.label) ? test.getOpcode() : ((test.getOpcode() + 1) ^ 1) - 1;
        return switch (goesOnIf) {
            case IF_ICMPLT -> step.incr == 1;
            case IF_ICMPGT, IFGT, IFGE -> step.incr == -1;
            default -> false;
        };
    }
}
