package dev.weft.internal.flow;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** A frame that remembers the barriers which the objects in its variables have passed. */
final class SlotFrame extends Frame<Slot> {
    private final Flow.Grants grants;

    SlotFrame(int locals, int stack, Flow.Grants grants) {
        super(locals, stack);
        this.grants = grants;
    }

    @Override
    public void execute(AbstractInsnNode instruction, Interpreter<Slot> interpreter) throws AnalyzerException {
        Access granted = grants.after(instruction);
        if (granted != Access.NONE) {
            grant(getStack(getStackSize() - Flow.operands(instruction).length).local(), granted);
        }
        if (grants.endAtCalls() && instruction instanceof MethodInsnNode call) {
            revoke(call.name.equals("<init>")
                    && getStack(getStackSize() - Flow.operands(call).length).self());
        }
        super.execute(instruction, interpreter);
        int opcode = instruction.getOpcode();
        if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
            int variable = ((VarInsnNode) instruction).var;
            forget(variable, variable + getLocal(variable).size());
        } else if (instruction instanceof IincInsnNode step) {
            forget(step.var, step.var + 1);
        }
    }

    /** The stack map at a jump's target may drop a variable, so that it can no longer be loaded. */
    @Override
    public void initJumpTarget(int opcode, @Nullable LabelNode target) {
        forget(0, getLocals());
    }

    private void grant(int variable, Access granted) {
        if (variable != Slot.NOWHERE) {
            setLocal(variable, getLocal(variable).with(granted));
            for (int i = 0; i < getStackSize(); i++) {
                if (getStack(i).local() == variable) {
                    setStack(i, getStack(i).with(granted));
                }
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

    private void forget(int from, int to) {
        for (int i = 0; i < getStackSize(); i++) {
            if (getStack(i).local() >= from && getStack(i).local() < to) {
                setStack(i, getStack(i).at(Slot.NOWHERE));
            }
        }
    }
}
