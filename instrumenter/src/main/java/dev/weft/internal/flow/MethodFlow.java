package dev.weft.internal.flow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/** What is known before each instruction of one method. It is only valid until the code changes. */
public final class MethodFlow {
    public final MethodNode method;
    private final @Nullable Frame<Slot>[] frames;
    private final int methodHash;

    public MethodFlow(String owner, MethodNode method, Grants grants) throws AnalyzerException {
        this.method = method;
        methodHash = 31 * owner.hashCode() + method.name.hashCode();
        frames = new Analyzer<Slot>(
                new SlotInterpreter(method.name.equals("<init>") ? Access.FRESH : grants.ofThis())) {
            @Override
            protected Frame<Slot> newFrame(int locals, int stack) {
                return new SlotFrame(locals, stack, grants);
            }

            @Override
            protected Frame<Slot> newFrame(Frame<? extends Slot> frame) {
                return newFrame(frame.getLocals(), frame.getMaxStackSize()).init(frame);
            }
        }.analyze(owner, method);
    }

    /** Returns a number that few other instructions of the program have, and that is the same at every weaving. */
    public int hashOf(AbstractInsnNode instruction) {
        return methodHash + method.instructions.indexOf(instruction);
    }

    public boolean isLive(AbstractInsnNode instruction) {
        return frames[method.instructions.indexOf(instruction)] != null;
    }

    /** Returns the frame before a live instruction. */
    public Frame<Slot> frame(AbstractInsnNode instruction) {
        return Objects.requireNonNull(frames[method.instructions.indexOf(instruction)]);
    }

    /** Returns the value that has so many others above it on the stack. */
    public Slot top(AbstractInsnNode instruction, int above) {
        Frame<Slot> frame = frame(instruction);
        return frame.getStack(frame.getStackSize() - 1 - above);
    }

    /** Returns one of the {@link Flow#operands}. */
    public Slot operand(AbstractInsnNode instruction, int index) {
        return top(instruction, Flow.operands(instruction).length - 1 - index);
    }

    /** Returns the bits that {@link Grants#marks} has given on every path to the instruction. */
    public long marked(AbstractInsnNode instruction) {
        return ((SlotFrame) frame(instruction)).marked;
    }
}
