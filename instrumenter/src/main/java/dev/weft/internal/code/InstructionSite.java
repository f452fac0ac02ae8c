package dev.weft.internal.code;

import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import dev.weft.internal.plan.Barrier;
import dev.weft.internal.plan.BarrierPlan;
import dev.weft.internal.plan.UpdatePlanner;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * One instruction, with the code to run before and after it. That code only jumps forward and leaves the stack as it
 * found it, so the method's stack maps stay true. Operands are numbered from the deepest, which stays on the stack where it
 * can: the JVM words a NullPointerException from the instruction that pushed it.
 */
final class InstructionSite implements Opcodes {
    final Body body;
    final Subject subject;
    final AbstractInsnNode instruction;
    final Type[] types;
    final Code before = new Code();
    final Code after = new Code();

    /** Runs when all operands are back on the stack. */
    final Code lastly = new Code();

    /** What {@link ForeignCalls} has found, for the rewrites after it. */
    boolean callsNative;

    boolean callsUntracked;

    private final Frame<Slot> frame;
    private final boolean[] copied;
    private final boolean[] replaced;

    /** The instructions that load an operand's variable, each with the number of operands above that one. */
    private final Map<AbstractInsnNode, Integer> operandLoads = new HashMap<>();

    /** For some operands of a call in a body with no barriers, where each is on top of the stack. */
    private Map<Integer, OperandMark> marks = Map.of();

    /** Instructions pushed just before the instruction, as further operands. */
    private final InsnList extraOperands = new InsnList();

    /** Goes round the call and all its hooks, or is empty. */
    private final InsnList diversion = new InsnList();

    private @Nullable LabelNode diversionEnd;

    InstructionSite(Body body, AbstractInsnNode instruction, Frame<Slot> frame) {
        this.body = body;
        this.subject = body.subject;
        this.instruction = instruction;
        this.frame = frame;
        types = Flow.operands(instruction);
        copied = new boolean[types.length];
        replaced = new boolean[types.length];
    }

    /** Straight-line code that can load the instruction's operands. */
    final class Code {
        private final InsnList list = new InsnList();

        Code add(AbstractInsnNode added) {
            list.add(added);
            return this;
        }

        void addAll(InsnList added) {
            list.add(added);
        }

        Code op(int opcode) {
            return add(new InsnNode(opcode));
        }

        Code push(int value) {
            return add(new IntInsnNode(value == (byte) value ? BIPUSH : SIPUSH, value));
        }

        Code context() {
            return add(body.loadContext());
        }

        Code jump(int opcode, LabelNode target) {
            return add(new JumpInsnNode(opcode, target));
        }

        /** Returns the label that the caller must add after the code which needs a context. */
        LabelNode skipUnlessSpeculating() {
            LabelNode end = body.maps.join();
            context().jump(IFNULL, end);
            return end;
        }

        /** Starts the code that runs when a test in line has failed, and that ends at {@code end}. */
        Code slowPath(LabelNode end) {
            BarrierPlan.Split split = body.plan.splitAround(instruction);
            if (split == null) {
                return this;
            }
            LabelNode start = body.maps.landing();
            body.splitterOf(split).addSlowPath(start, end);
            return add(start);
        }

        void prepend(LabelNode label) {
            list.insert(label);
        }

        Code constant(Object value) {
            return add(new LdcInsnNode(value));
        }

        Code load(int operand) {
            boolean changed = replaced[operand] || marks.containsKey(operand);
            int variable = changed ? Slot.NOWHERE : variableOf(operand(operand));
            if (variable != Slot.NOWHERE) {
                return add(new VarInsnNode(types[operand].getOpcode(ILOAD), variable));
            }
            copied[operand] |= !replaced[operand];
            VarInsnNode load = move(ILOAD, operand);
            if (!body.speculative) {
                operandLoads.put(load, types.length - 1 - operand);
            }
            return add(load);
        }

        /** Pops a value that the instruction gets in place of an operand. */
        void replace(int operand) {
            replaced[operand] = true;
            add(move(ISTORE, operand));
        }

        /** Calls a hook, with the context as its last argument if it takes one. */
        Code call(Hook hook) {
            return (hook.takesContext() ? context() : this).add(hook.call());
        }
    }

    List<Barrier> barriers() {
        return body.plan.at(instruction);
    }

    boolean has(Class<? extends Barrier> kind) {
        for (Barrier barrier : barriers()) {
            if (kind.isInstance(barrier)) {
                return true;
            }
        }
        return false;
    }

    boolean isHot() {
        return body.plan.isHot(instruction);
    }

    int opcode() {
        return instruction.getOpcode();
    }

    Slot operand(int index) {
        return frame.getStack(frame.getStackSize() - types.length + index);
    }

    private int variableOf(Slot value) {
        return value.local() == Slot.NOWHERE
                        && value.self()
                        && frame.getLocal(0).self()
                ? 0
                : value.local();
    }

    /** The number of values on the stack before the instruction. */
    int stackSize() {
        return frame.getStackSize();
    }

    /** Returns the value that is on top once the operands are gone, or null if there is none. */
    @Nullable
    Slot beneath() {
        return frame.getStackSize() > types.length ? operand(-1) : null;
    }

    /** A variable for a value that the code after the instruction needs. */
    int spareVariable() {
        return body.firstTemporary() + 2 * types.length;
    }

    /** Lets {@link #filter} and {@link #report} do without variables. Must come before any rewrite. */
    void mark(int operand, MethodFlow flow) {
        OperandMark mark = OperandMark.find(instruction, types.length - 1 - operand, flow);
        if (mark != null) {
            marks = new HashMap<>(marks);
            marks.put(operand, mark);
            body.marks.add(mark);
        }
    }

    /** Gives the instruction what a hook returns for an operand. The hook may be called before the operands above it are computed. */
    void filter(int operand, Hook hook) {
        OperandMark mark = marks.get(operand);
        if (mark == null) {
            before.load(operand).call(hook).replace(operand);
        } else {
            mark.filter(body.method.instructions, hook);
        }
    }

    /** Hands an operand to a hook that returns nothing, which may be as early. */
    void report(int operand, Hook hook) {
        OperandMark mark = marks.get(operand);
        if (mark == null) {
            before.load(operand).call(hook);
        } else {
            mark.add(body.method.instructions, new Code().op(DUP).call(hook).list);
        }
    }

    void addOperand(AbstractInsnNode push) {
        extraOperands.add(push);
    }

    void runAlone(String cause) {
        before.constant(cause).call(Hook.RUN_ALONE);
    }

    /** Returns the source line, or 0. */
    int line() {
        AbstractInsnNode at = instruction;
        while (at != null && !(at instanceof LineNumberNode)) {
            at = at.getPrevious();
        }
        return at == null ? 0 : ((LineNumberNode) at).line;
    }

    /**
     * Leaves out a call with its hooks if {@code test} passes and {@code recorder} then takes its operands. Its result is then zero, or the
     * receiver if the next instruction does not drop it.
     */
    void divert(Hook test, MethodNode recorder) {
        MethodInsnNode call = (MethodInsnNode) instruction;
        LabelNode original = body.maps.join(body.firstTemporary());
        LabelNode refused = body.maps.join();
        diversionEnd = body.maps.join(body.firstTemporary());
        diversion.add(body.loadContext());
        diversion.add(test.call());
        diversion.add(new JumpInsnNode(IFEQ, original));
        for (int operand = types.length - 1; operand > 0; operand--) {
            diversion.add(move(ISTORE, operand));
        }
        diversion.add(new InsnNode(DUP));
        loadArguments();
        diversion.add(subject.appliers.call(recorder));
        diversion.add(new JumpInsnNode(IFEQ, refused));
        Type result = Type.getReturnType(call.desc);
        if (result.getSort() < Type.ARRAY || UpdatePlanner.isDropped(call)) {
            diversion.add(new InsnNode(POP));
            int kind = result.getOpcode(IRETURN) - IRETURN;
            diversion.add(new InsnNode(new int[] {ICONST_0, LCONST_0, FCONST_0, DCONST_0, ACONST_NULL, NOP}[kind]));
        }
        if (result.getSort() >= Type.ARRAY) {
            diversion.add(new TypeInsnNode(CHECKCAST, result.getInternalName()));
        }
        diversion.add(new JumpInsnNode(GOTO, diversionEnd));
        diversion.add(refused);
        loadArguments();
        diversion.add(original);
    }

    private void loadArguments() {
        for (int operand = 1; operand < types.length; operand++) {
            diversion.add(move(ILOAD, operand));
        }
    }

    private VarInsnNode move(int opcode, int operand) {
        return new VarInsnNode(types[operand].getOpcode(opcode), body.firstTemporary() + 2 * operand);
    }

    /** Puts the code in place. */
    void finish() {
        InsnList code = new InsnList();
        code.add(diversion);
        if (diversionEnd != null) {
            after.add(diversionEnd);
        }
        int popped = !body.speculative && copiesOnStack() ? types.length : copyOperands(code);
        code.add(before.list);
        for (int operand = popped; operand < types.length; operand++) {
            code.add(move(ILOAD, operand));
        }
        code.add(extraOperands);
        code.add(lastly.list);
        if (code.size() > 0 && opcode() == NEW) {
            code.add(relabel());
        }
        body.method.instructions.insertBefore(instruction, code);
        body.method.instructions.insert(instruction, after.list);
    }

    private boolean copiesOnStack() {
        for (int operand = 0; operand < types.length; operand++) {
            if (replaced[operand] || types[operand].getSize() > 1) {
                return false;
            }
        }
        return OperandCopies.replace(before.list, operandLoads);
    }

    /** Fills the operands' variables. Returns the first operand that is no longer on the stack. */
    private int copyOperands(InsnList code) {
        int deepest = 0;
        while (deepest < types.length && !copied[deepest] && !replaced[deepest]) {
            deepest++;
        }
        int top = types.length - 1;
        if (deepest == top - 1 && types[deepest].getSize() + types[top].getSize() == 2 && !isReplacing()) {
            code.add(new InsnNode(DUP2));
            code.add(copied[top] ? move(ISTORE, top) : new InsnNode(POP));
            code.add(move(ISTORE, deepest));
            return types.length;
        }
        for (int operand = top; operand >= deepest; operand--) {
            if (operand == deepest && !replaced[operand]) {
                code.add(new InsnNode(types[operand].getSize() == 2 ? DUP2 : DUP));
                code.add(move(ISTORE, operand));
                return operand + 1;
            }
            code.add(move(ISTORE, operand));
        }
        return deepest;
    }

    private boolean isReplacing() {
        return replaced[types.length - 1] || replaced[types.length - 2];
    }

    /** A stack map names an object under construction by the label of its {@code new}, which must stay next to it. */
    private LabelNode relabel() {
        LabelNode moved = new LabelNode();
        for (AbstractInsnNode at = instruction.getPrevious(); at != null && at.getOpcode() < 0; at = at.getPrevious()) {
            if (at instanceof LabelNode label) {
                for (AbstractInsnNode other : body.method.instructions) {
                    if (other instanceof FrameNode map) {
                        Collections.replaceAll(map.local, label, moved);
                        Collections.replaceAll(map.stack, label, moved);
                    }
                }
            }
        }
        return moved;
    }
}
