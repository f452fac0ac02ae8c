package dev.weft.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** A frame that remembers the barriers which objects have passed: those in its variables, and those at stable paths. */
final class SlotFrame extends Frame<Slot> implements Opcodes {
    private final Grants grants;

    /** The values at stable paths that have passed a barrier. Frames share the list, so it is never changed. */
    private List<Slot> numbered = List.of();

    long marked;

    SlotFrame(int locals, int stack, Grants grants) {
        super(locals, stack);
        this.grants = grants;
    }

    @Override
    public Frame<Slot> init(Frame<? extends Slot> frame) {
        numbered = ((SlotFrame) frame).numbered;
        marked = ((SlotFrame) frame).marked;
        return super.init(frame);
    }

    @Override
    public void execute(AbstractInsnNode instruction, Interpreter<Slot> interpreter) throws AnalyzerException {
        Access granted = grants.after(instruction);
        long fields = grants.fields(instruction);
        if (granted != Access.NONE || fields != 0) {
            Slot operand = fromTop(Flow.operands(instruction).length - 1);
            marked |= operand.access() == Access.FRESH ? 0 : grants.marks(instruction);
            grant(operand, granted, fields);
        }
        if (grants.endAtCalls() && instruction instanceof MethodInsnNode call) {
            revoke(call.name.equals("<init>")
                    && fromTop(Flow.operands(call).length - 1).self());
        }
        AccessPath path = pathOfResult(instruction);
        super.execute(instruction, interpreter);
        int opcode = instruction.getOpcode();
        if (path != null) {
            Slot known = numbered(path);
            Slot result = pop().at(path).with(grants.at(path));
            push(known == null ? result : result.with(known.access(), known.fields()));
        } else if (opcode >= ISTORE && opcode <= ASTORE) {
            int variable = ((VarInsnNode) instruction).var;
            assigned(variable, variable + getLocal(variable).size());
        } else if (instruction instanceof IincInsnNode step) {
            assigned(step.var, step.var + 1);
        } else if (opcode == JSR) {
            numbered = List.of();
        }
    }

    private Slot fromTop(int above) {
        return getStack(getStackSize() - 1 - above);
    }

    private @Nullable AccessPath pathOfResult(AbstractInsnNode instruction) {
        if (instruction.getOpcode() == AALOAD) {
            AccessPath rows = fromTop(1).path();
            return rows == null ? null : rows.element(fromTop(0).local());
        } else if (instruction.getOpcode() == GETFIELD && ((FieldInsnNode) instruction).desc.length() > 1) {
            Slot holder = fromTop(0);
            FieldInsnNode field = (FieldInsnNode) instruction;
            // A constructor may yet assign a final field.
            boolean isFinal = holder.access() != Access.FRESH && grants.isFinal(field);
            return holder.path() == null ? null : holder.path().through(field, isFinal);
        }
        return null;
    }

    private @Nullable Slot numbered(@Nullable AccessPath path) {
        for (int i = 0; i < numbered.size(); i++) {
            if (Objects.equals(numbered.get(i).path(), path)) {
                return numbered.get(i);
            }
        }
        return null;
    }

    @Override
    public boolean merge(Frame<? extends Slot> frame, Interpreter<Slot> interpreter) throws AnalyzerException {
        SlotFrame other = (SlotFrame) frame;
        List<Slot> both = numbered.isEmpty() ? numbered : new ArrayList<>();
        for (int i = 0; i < numbered.size(); i++) {
            Slot theirs = other.numbered(numbered.get(i).path());
            if (theirs != null) {
                both.add(numbered.get(i).merge(theirs));
            }
        }
        boolean changed = !both.equals(numbered) || (marked & ~other.marked) != 0;
        numbered = both;
        marked &= other.marked;
        return super.merge(frame, interpreter) || changed;
    }

    /** The stack map at a jump's target may drop a variable, so that it can no longer be loaded. */
    @Override
    public void initJumpTarget(int opcode, @Nullable LabelNode target) {
        forgetPaths(0, getLocals());
    }

    private void grant(Slot operand, Access granted, long fields) {
        AccessPath path = operand.path();
        if (path == null || !path.stable()) {
            return;
        } else if (path.parent() == null) {
            setLocal(path.variable(), getLocal(path.variable()).with(granted, fields));
        } else {
            Slot known = numbered(path);
            numbered = new ArrayList<>(numbered);
            numbered.remove(known);
            numbered.add((known == null ? operand : known).with(granted, fields));
        }
        for (int i = 0; i < getStackSize(); i++) {
            if (path.equals(getStack(i).path())) {
                setStack(i, getStack(i).with(granted, fields));
            }
        }
    }

    /** No barrier may see {@code this} before its superclass's constructor has. */
    private void revoke(boolean constructed) {
        for (int i = 0; i < getLocals(); i++) {
            setLocal(
                    i,
                    getLocal(i).self() && !constructed
                            ? getLocal(i)
                            : getLocal(i).ungranted());
        }
        for (int i = 0; i < getStackSize(); i++) {
            setStack(
                    i,
                    getStack(i).self() && !constructed
                            ? getStack(i)
                            : getStack(i).ungranted());
        }
    }

    private void assigned(int from, int to) {
        forgetPaths(from, to);
        for (int i = numbered.size() - 1; i >= 0; i--) {
            if (Objects.requireNonNull(numbered.get(i).path()).uses(from, to)) {
                numbered = new ArrayList<>(numbered);
                numbered.remove(i);
            }
        }
    }

    private void forgetPaths(int from, int to) {
        for (int i = 0; i < getStackSize(); i++) {
            AccessPath path = getStack(i).path();
            if (path != null && path.uses(from, to)) {
                setStack(i, getStack(i).at(null));
            }
        }
    }
}
