package dev.weft.internal.plan;

import dev.weft.internal.flow.ControlFlowGraph;
import dev.weft.internal.flow.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Finds the expressions of a method that has stack maps, from its end to its start. It is only valid until the code changes. */
final class ExpressionParser implements Opcodes {
    private static final int MOST_INSTRUCTIONS = 160;
    private static final Type OBJECT = Type.getObjectType("java/lang/Object");

    private final MethodNode method;

    /** Before each instruction the height of the stack in values, or -1 where it cannot be reached or {@code this} is unfinished. */
    private final int[] heights;

    /** After each instruction, what is on top. */
    private final @Nullable Object[] results;

    /** For each label that is jumped to, the first and the last place from which it is. */
    private final Map<LabelNode, int[]> jumps = new HashMap<>();

    ExpressionParser(String owner, MethodNode method) {
        this.method = method;
        heights = new int[method.instructions.size()];
        results = new Object[heights.length];
        AnalyzerAdapter types = new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
        int index = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            heights[index] =
                    types.stack == null || types.locals.contains(UNINITIALIZED_THIS) ? -1 : valuesOf(types.stack);
            instruction.accept(types);
            if (types.stack != null && !types.stack.isEmpty()) {
                Object top = types.stack.get(types.stack.size() - 1);
                results[index] = TOP.equals(top) ? types.stack.get(types.stack.size() - 2) : top;
            }
            for (LabelNode target : ControlFlowGraph.targets(instruction)) {
                addJump(target, index);
            }
            index++;
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            for (LabelNode edge : List.of(block.start, block.end, block.handler)) {
                addJump(edge, -1);
            }
        }
        method.instructions.resetLabels();
    }

    private void addJump(LabelNode target, int from) {
        int[] range = jumps.getOrDefault(target, new int[] {from, from});
        jumps.put(target, new int[] {Math.min(range[0], from), Math.max(range[1], from)});
    }

    private static int valuesOf(List<Object> stack) {
        return stack.size() - Collections.frequency(stack, TOP);
    }

    int height(AbstractInsnNode instruction) {
        return heights[indexOf(instruction)];
    }

    private int indexOf(AbstractInsnNode instruction) {
        return method.instructions.indexOf(instruction);
    }

    /** Whether the method jumps back over an instruction. */
    boolean isInLoop(AbstractInsnNode instruction) {
        for (Map.Entry<LabelNode, int[]> jump : jumps.entrySet()) {
            if (indexOf(jump.getKey()) < indexOf(instruction) && jump.getValue()[1] > indexOf(instruction)) {
                return true;
            }
        }
        return false;
    }

    /** Whether no code but that between the two jumps to a label between them, and no handler starts or ends there. */
    boolean isOnlyEnteredAt(AbstractInsnNode first, AbstractInsnNode last) {
        for (AbstractInsnNode at = first; at != last; at = at.getNext()) {
            int[] from = at.getNext() instanceof LabelNode label ? jumps.get(label) : null;
            if (from != null && (from[0] < indexOf(first) || from[1] > indexOf(last))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the expressions that push so many of an instruction's operands, deepest first, or null if they cannot be told apart. */
    @Nullable
    List<Expression> operandsOf(AbstractInsnNode user, int count) {
        List<Expression> operands = new ArrayList<>();
        for (AbstractInsnNode next = user; operands.size() < count; ) {
            Expression operand = before(next);
            if (operand == null) {
                return null;
            }
            operands.add(0, operand);
            next = operand.first();
        }
        return operands;
    }

    /** A compound assignment starts its value with a copy of its target's place. That is a leaf, which in an array stands for two. */
    private @Nullable Expression before(AbstractInsnNode next) {
        int base = height(next) - 1;
        AbstractInsnNode last = next.getPrevious();
        while (last != null
                && (last instanceof LineNumberNode || (last instanceof LabelNode && !jumps.containsKey(last)))) {
            last = last.getPrevious();
        }
        Type type = last == null || base < 0 ? null : typeOf(results[indexOf(last)]);
        int length = 0;
        for (AbstractInsnNode at = last;
                at != null && last != null && type != null && length++ < MOST_INSTRUCTIONS;
                at = at.getPrevious()) {
            if (at.getOpcode() < 0) {
                continue;
            }
            if (height(at) < base || !mayBePart(at)) {
                return null;
            } else if (height(at) == base && isOnlyEnteredAt(at, last) && staysWithin(at, last) && popsNothing(at)) {
                return new Expression(at, last, base, type, partsOf(at, last));
            }
        }
        return null;
    }

    private List<Expression> partsOf(AbstractInsnNode first, AbstractInsnNode last) {
        if (first.getOpcode() == DUP2 && first.getNext() == last && Flow.isArrayLoad(last.getOpcode())) {
            return List.of(
                    new Expression(first, first, height(first), OBJECT, List.of()),
                    new Expression(first, first, height(first), Type.INT_TYPE, List.of()));
        }
        boolean makes = last instanceof MethodInsnNode call && call.name.equals("<init>");
        int count =
                last.getOpcode() < 0 || makes || Flow.isArrayStore(last.getOpcode()) ? 0 : height(last) - height(first);
        List<Expression> parts = first == last ? null : operandsOf(last, count);
        return parts == null || parts.isEmpty() || parts.get(0).first() != first ? List.of() : parts;
    }

    private static boolean popsNothing(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode || instruction instanceof InvokeDynamicInsnNode) {
            return Flow.operands(instruction).length == 0;
        }
        return opcode <= ALOAD || opcode == GETSTATIC || opcode == NEW || opcode == DUP || opcode == DUP2;
    }

    private static boolean mayBePart(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return !(opcode >= ISTORE && opcode <= ASTORE)
                && !(opcode >= POP && opcode <= SWAP && opcode != DUP && opcode != DUP2)
                && !(opcode >= JSR && opcode <= RETURN)
                && opcode != IINC
                && opcode != PUTFIELD
                && opcode != PUTSTATIC
                && opcode != ATHROW
                && opcode != MONITORENTER
                && opcode != MONITOREXIT;
    }

    private boolean staysWithin(AbstractInsnNode first, AbstractInsnNode last) {
        for (AbstractInsnNode at = first; at != last; at = at.getNext()) {
            if (at instanceof JumpInsnNode jump
                    && (indexOf(jump.label) < indexOf(at) || indexOf(jump.label) > indexOf(last))) {
                return false;
            }
        }
        return !(last instanceof JumpInsnNode);
    }

    private static @Nullable Type typeOf(@Nullable Object result) {
        if (result instanceof String name) {
            return Type.getObjectType(name);
        }
        int kind = List.<Object>of(INTEGER, FLOAT, DOUBLE, LONG, NULL).indexOf(result == null ? TOP : result);
        return kind < 0
                ? null
                : List.of(Type.INT_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE, Type.LONG_TYPE, OBJECT)
                        .get(kind);
    }
}
