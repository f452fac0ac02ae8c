package dev.weft.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * A statement that updates a target, and in which the target's old value flows nowhere else. An event that defers it evaluates its
 * {@link #operands}, and the rest is evaluated at commit.
 */
public final class UpdateStatement {
    /** A store, a call whose result is dropped, or the jump over the steps that follow. */
    public record Clause(AbstractInsnNode instruction, List<Expression> takes) {}

    public final List<Clause> steps = new ArrayList<>();

    /** The object or array that decides whether it is deferred, or null if a static field does. */
    public final @Nullable Expression target;

    /** That field's load or store. */
    public final @Nullable FieldInsnNode staticTarget;

    /** Where the test goes: before this instruction. */
    public final AbstractInsnNode anchor;

    /** The statement's last instruction. */
    public final AbstractInsnNode last;

    /** How many of the first operands are on the stack at the anchor. The target is the first of them, if there are any. */
    public final int onStack;

    /** What the event evaluates, in order. */
    public final List<Expression> operands = new ArrayList<>();

    /** For each expression whose value an operand has, that operand's index. */
    public final Map<Expression, Integer> places = new HashMap<>();

    /**
     * A part that must be evaluated before some operand is, as with {@code total} in {@code total += f()}. It is deferred by a call of
     * its own, which hands its value to the statement's.
     */
    public @Nullable Expression head;

    /** How many operands come before the head's call. */
    public int beforeHead;

    UpdateStatement(
            @Nullable Expression target,
            @Nullable FieldInsnNode staticTarget,
            AbstractInsnNode anchor,
            AbstractInsnNode last,
            int onStack) {
        this.target = target;
        this.staticTarget = staticTarget;
        this.anchor = anchor;
        this.last = last;
        this.onStack = onStack;
    }
}
