package dev.weft.internal.code;

import dev.weft.internal.code.Appliers.Applier;
import dev.weft.internal.plan.Expression;
import dev.weft.internal.plan.PropertyIncrements;
import dev.weft.internal.plan.UpdatePlanner;
import dev.weft.internal.plan.UpdateStatement;
import dev.weft.internal.plan.UpdateStatement.Clause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each {@link UpdateStatement} a second way through, before the method's barriers are planned.
 *
 * <pre>if (Updates.isTarget(holder)) weft$defer(holder, OPERANDS); else STATEMENT;</pre>
 */
final class DeferredStatements implements Opcodes {
    private final Subject subject;
    private final Appliers appliers;
    private final UpdateStatement statement;
    private final InsnList code = new InsnList();

    /** What the second way has pushed so far, as a stack map names it. */
    private final List<Object> pushed = new ArrayList<>();

    private DeferredStatements(Subject subject, UpdateStatement statement) {
        this.subject = subject;
        appliers = subject.appliers;
        this.statement = statement;
    }

    /** Returns the loads that should not share a read barrier, as it would then name a field that deferred updates write. */
    static Set<AbstractInsnNode> apply(Subject subject, MethodNode method, boolean whole) {
        Set<AbstractInsnNode> apart = new HashSet<>();
        StackMaps maps = new StackMaps();
        PropertyIncrements.join(subject.hierarchy, subject.summaries, method);
        for (UpdateStatement statement :
                UpdatePlanner.plan(subject.hierarchy, subject.summaries, subject.info, method, whole)) {
            if (subject.appliers.hasRoom()) {
                new DeferredStatements(subject, statement).emit(method, maps, apart);
            }
        }
        if (!apart.isEmpty()) {
            Monitors.widen(method);
        }
        maps.complete(subject, method);
        method.instructions.resetLabels();
        return apart;
    }

    private void emit(MethodNode method, StackMaps maps, Set<AbstractInsnNode> apart) {
        LabelNode original = maps.join();
        LabelNode end = maps.join();
        test(original);
        List<Type> types = new ArrayList<>();
        for (Expression operand : statement.operands) {
            types.add(operand.type());
        }
        Applier applier = applier(types);
        int recorded = 0;
        for (int i = 0; i < types.size(); i++) {
            if (statement.head != null && i == statement.beforeHead) {
                code.add(appliers.call(recordHead(statement.head, applier, types.subList(0, i))));
                pushed.clear();
                pushed.add(Appliers.JOURNAL);
                recorded = i;
            }
            if (i >= statement.onStack) {
                copy(statement.operands.get(i));
            }
            pushed.add(StackMaps.typeOf(types.get(i)));
        }
        code.add(appliers.call(record(applier, types, recorded)));
        code.add(new JumpInsnNode(GOTO, end));
        code.add(original);
        AbstractInsnNode first = statement.steps.get(0).takes().get(0).first();
        Collections.addAll(apart, code.toArray());
        for (AbstractInsnNode at = first; at != statement.last; at = at.getNext()) {
            apart.add(at);
        }
        method.instructions.insertBefore(statement.anchor, code);
        method.instructions.insert(statement.last, end);
        method.maxStack += 2 * types.size() + 2;
    }

    private void test(LabelNode original) {
        Expression target = statement.target;
        if (target == null) {
            FieldInsnNode field = Objects.requireNonNull(statement.staticTarget);
            code.add(new IntInsnNode(SIPUSH, StaticBarriers.numberOf(subject, field)));
            code.add(Hook.IS_STATIC_TARGET.call());
        } else if (statement.onStack == 0) {
            code.add(Hook.UPDATES_WATCHED.call());
            code.add(new JumpInsnNode(IFEQ, original));
            copy(target);
            code.add(Hook.IS_TARGET.call());
        } else {
            code.add(new InsnNode(statement.onStack == 1 ? DUP : DUP2));
            code.add((statement.onStack == 1 ? Hook.IS_TARGET : Hook.IS_TARGET_ELEMENT).call());
        }
        code.add(new JumpInsnNode(IFEQ, original));
    }

    private void copy(Expression operand) {
        Map<LabelNode, LabelNode> labels = new HashMap<>();
        for (AbstractInsnNode instruction : operand.code()) {
            if (instruction instanceof LabelNode label) {
                labels.put(label, new LabelNode());
            }
        }
        for (AbstractInsnNode instruction : operand.code()) {
            if (instruction instanceof FrameNode map) {
                List<Object> stack = new ArrayList<>(pushed);
                stack.addAll(map.stack.subList(operand.base(), map.stack.size()));
                code.add(new FrameNode(F_NEW, map.local.size(), map.local.toArray(), stack.size(), stack.toArray()));
            } else if (instruction instanceof InvokeDynamicInsnNode lambda && DynamicCalls.isLambda(lambda)) {
                code.add(appliers.call(maker(lambda)));
            } else if (!(instruction instanceof LineNumberNode)) {
                code.add(instruction.clone(labels));
            }
        }
        if (code.getLast().getOpcode() < 0) {
            // One offset has room for one stack map.
            code.add(new InsnNode(NOP));
        }
    }

    /** A method with two bodies must make the same lambdas in each. */
    private MethodNode maker(InvokeDynamicInsnNode lambda) {
        MethodNode maker = appliers.recorder(Appliers.OBJECT, List.of());
        maker.desc = lambda.desc;
        Type[] captured = Type.getArgumentTypes(lambda.desc);
        for (int i = 0; i < captured.length; i++) {
            maker.visitVarInsn(captured[i].getOpcode(ILOAD), Appliers.variablesOf(maker)[i]);
        }
        maker.instructions.add(lambda.clone(Map.of()));
        maker.visitInsn(ARETURN);
        return maker;
    }

    /** Takes the operands from {@code from} on, after the journal if the head's recorder has begun that. */
    private MethodNode record(Applier applier, List<Type> types, int from) {
        List<Type> taken = new ArrayList<>(types.subList(from, types.size()));
        boolean begun = statement.head != null;
        if (begun) {
            taken.add(0, Appliers.JOURNAL_TYPE);
        }
        MethodNode recorder = appliers.recorder(Type.VOID_TYPE, taken);
        if (begun) {
            recorder.visitVarInsn(ALOAD, 0);
        } else {
            appliers.begin(recorder, applier, Hook.STATEMENT);
        }
        putAll(recorder, types, from, begun ? 1 : 0);
        recorder.instructions.add(Hook.DEFER.call());
        recorder.visitInsn(RETURN);
        return recorder;
    }

    /** {@code journal → journal} */
    private void putAll(MethodNode recorder, List<Type> types, int from, int firstParameter) {
        int[] variables = Appliers.variablesOf(recorder);
        for (int i = from; i < types.size(); i++) {
            recorder.visitInsn(DUP);
            recorder.visitVarInsn(types.get(i).getOpcode(ILOAD), variables[firstParameter + i - from]);
            if (types.get(i).getSort() >= Type.ARRAY && !(i == 0 && statement.onStack > 0)) {
                recorder.instructions.add(
                        (isOnlyStored(statement.operands.get(i)) ? Hook.KEPT_OPERAND : Hook.INSPECTED).call());
            }
            Appliers.put(recorder, types.get(i));
        }
    }

    private boolean isOnlyStored(Expression operand) {
        for (Clause step : statement.steps) {
            if (step.takes().get(step.takes().size() - 1).equals(operand)) {
                return !(step.instruction() instanceof MethodInsnNode call) || DeferredCalls.onlyStoresLast(call);
            }
        }
        return false;
    }

    /** Defers the head, and returns the statement's own journal with the same operands in it. */
    private MethodNode recordHead(Expression head, Applier rest, List<Type> types) {
        Applier applier = appliers.ofUpdate();
        List<Type> taken = new ArrayList<>(types);
        taken.add(Appliers.JOURNAL_TYPE);
        int[] variables = Appliers.take(applier.method(), taken);
        applier.method().visitVarInsn(ALOAD, variables[types.size()]);
        evaluate(applier.method(), head, variables, null);
        Appliers.put(applier.method(), head.type());
        finish(applier.method());

        MethodNode recorder = appliers.recorder(Appliers.JOURNAL_TYPE, types);
        appliers.begin(recorder, rest, Hook.REST);
        putAll(recorder, types, 0, 0);
        recorder.visitInsn(DUP);
        appliers.begin(recorder, applier, Hook.STATEMENT);
        putAll(recorder, types, 0, 0);
        recorder.visitInsn(DUP_X1);
        recorder.visitInsn(SWAP);
        Appliers.put(recorder, Appliers.JOURNAL_TYPE);
        recorder.instructions.add(Hook.DEFER.call());
        recorder.visitInsn(ARETURN);
        return recorder;
    }

    private Applier applier(List<Type> types) {
        Applier applier = appliers.ofUpdate();
        MethodNode method = applier.method();
        List<Type> taken = new ArrayList<>(types);
        if (statement.head != null) {
            taken.add(statement.head.type());
        }
        int[] variables = Appliers.take(method, taken);
        Label skip = new Label();
        for (Clause step : statement.steps) {
            for (Expression taker : step.takes()) {
                evaluate(method, taker, variables, statement.head);
            }
            if (step.instruction() instanceof JumpInsnNode jump) {
                method.visitJumpInsn(jump.getOpcode(), skip);
            } else {
                method.instructions.add(step.instruction().clone(Map.of()));
            }
            if (step.instruction() instanceof MethodInsnNode call) {
                Appliers.drop(method, call);
            }
        }
        if (statement.steps.size() > 1) {
            appliers.target(method, skip);
        }
        finish(method);
        return applier;
    }

    private static void finish(MethodNode applier) {
        applier.visitInsn(RETURN);
        applier.maxStack = 2 * applier.instructions.size();
    }

    private void evaluate(MethodNode method, Expression expression, int[] variables, @Nullable Expression head) {
        Integer place = statement.places.get(expression);
        if (place != null || expression.equals(head)) {
            method.visitVarInsn(
                    expression.type().getOpcode(ILOAD), variables[place != null ? place : variables.length - 1]);
            return;
        }
        for (Expression part : expression.parts()) {
            evaluate(method, part, variables, head);
        }
        method.instructions.add(expression.last().clone(Map.of()));
    }
}
