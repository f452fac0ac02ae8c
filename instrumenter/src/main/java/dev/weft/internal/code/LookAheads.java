package dev.weft.internal.code;

import dev.weft.internal.plan.Barrier;
import dev.weft.internal.plan.Slice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Emits a {@link Barrier.LookAhead} as a method of its own, which has no barriers, and a call of that. The stack is unchanged.
 *
 * <pre>
 * try {
 *     Tracked table = Elements.lookAheadStarts(TABLE, place, context);
 *     if (table == null) return;
 *     int count = Elements.lookAheadCount(counter, BOUND), sum = 0;
 *     for (int left = count; left > 0; left--, counter++) sum += table.weft$touchKey(hash(KEY)) + LOADS;
 *     Elements.lookAheadEnds(count, sum, context);
 * } catch (RuntimeException | LinkageError ignored) {}
 * </pre>
 */
final class LookAheads implements Opcodes {
    private static final String TRACKED = Hook.PACKAGE + "Tracked";
    private static final Type OBJECT = Type.getObjectType("java/lang/Object");

    private final Subject subject;
    private final Barrier.LookAhead plan;

    /** The caller's variables that it takes, each with the opcode that loads it. */
    private final Map<Integer, Integer> taken = new LinkedHashMap<>();

    private final Map<Integer, Integer> renumbered = new HashMap<>();
    private final List<Object> frame = new ArrayList<>();
    private final MethodNode method = new MethodNode();
    private int variables;

    private LookAheads(Subject subject, Barrier.LookAhead plan) {
        this.subject = subject;
        this.plan = plan;
    }

    /** Returns the code that calls the new method, which needs a context. */
    static InsnList emit(Body body, Barrier.LookAhead plan) {
        LookAheads emitter = new LookAheads(body.subject, plan);
        emitter.declare();
        emitter.define();
        body.subject.addedLast.add(emitter.method);
        InsnList call = new InsnList();
        for (Map.Entry<Integer, Integer> variable : emitter.taken.entrySet()) {
            call.add(new VarInsnNode(variable.getValue(), variable.getKey()));
        }
        call.add(body.loadContext());
        call.add(new MethodInsnNode(INVOKESTATIC, body.subject.node.name, emitter.method.name, emitter.method.desc));
        return call;
    }

    private void declare() {
        List<Slice> slices = new ArrayList<>(List.of(plan.table(), plan.bound(), plan.key()));
        slices.addAll(plan.loads());
        for (Slice slice : slices) {
            for (AbstractInsnNode instruction : slice.code()) {
                if (instruction instanceof VarInsnNode load) {
                    taken.put(load.var, load.getOpcode());
                }
            }
        }
        StringBuilder descriptor = new StringBuilder("(");
        for (Map.Entry<Integer, Integer> variable : taken.entrySet()) {
            int kind = variable.getValue() - ILOAD;
            Type type = List.of(Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE, OBJECT)
                    .get(kind);
            descriptor.append(type.getDescriptor());
            frame.add(List.<Object>of(INTEGER, LONG, FLOAT, DOUBLE, OBJECT.getInternalName())
                    .get(kind));
            renumbered.put(variable.getKey(), variables);
            variables += type.getSize();
        }
        method.access = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;
        method.name = Added.LOOK_AHEAD + subject.addedLast.size();
        method.desc = descriptor + "L" + Hook.CONTEXT_CLASS + ";)V";
        method.exceptions = new ArrayList<>();
        method.tryCatchBlocks = new ArrayList<>();
        frame.addAll(List.of(Hook.CONTEXT_CLASS, TRACKED, INTEGER, INTEGER, INTEGER));
    }

    private void define() {
        int context = variables;
        int table = context + 1;
        int count = context + 2;
        int left = context + 3;
        int sum = context + 4;
        int counter = Objects.requireNonNull(renumbered.get(plan.counter()));
        Label start = new Label();
        Label test = new Label();
        Label done = new Label();
        Label leave = new Label();
        Label failed = new Label();
        method.visitTryCatchBlock(start, failed, failed, "java/lang/RuntimeException");
        method.visitTryCatchBlock(start, failed, failed, "java/lang/LinkageError");

        method.visitLabel(start);
        push(plan.table());
        method.visitIntInsn(SIPUSH, (subject.node.name + method.name).hashCode() & Short.MAX_VALUE);
        method.visitVarInsn(ALOAD, context);
        method.instructions.add(Hook.LOOK_AHEAD_STARTS.call());
        method.visitInsn(DUP);
        method.visitVarInsn(ASTORE, table);
        method.visitJumpInsn(IFNULL, leave);
        method.visitVarInsn(ILOAD, counter);
        push(plan.bound());
        method.instructions.add(Hook.LOOK_AHEAD_COUNT.call());
        method.visitInsn(DUP);
        method.visitVarInsn(ISTORE, count);
        method.visitVarInsn(ISTORE, left);
        method.visitInsn(ICONST_0);
        method.visitVarInsn(ISTORE, sum);

        target(test, frame);
        method.visitVarInsn(ILOAD, left);
        method.visitJumpInsn(IFLE, done);
        method.visitVarInsn(ALOAD, table);
        pushHashOfKey();
        method.visitMethodInsn(INVOKEINTERFACE, TRACKED, Added.TOUCH_KEY, "(I)I", true);
        for (Slice load : plan.loads()) {
            push(load);
            method.visitInsn(IADD);
        }
        method.visitVarInsn(ILOAD, sum);
        method.visitInsn(IADD);
        method.visitVarInsn(ISTORE, sum);
        method.visitIincInsn(counter, 1);
        method.visitIincInsn(left, -1);
        method.visitJumpInsn(GOTO, test);

        target(done, frame);
        method.visitVarInsn(ILOAD, count);
        method.visitVarInsn(ILOAD, sum);
        method.visitVarInsn(ALOAD, context);
        method.instructions.add(Hook.LOOK_AHEAD_ENDS.call());
        target(leave, List.of());
        method.visitInsn(RETURN);
        target(failed, List.of(), "java/lang/Throwable");
        method.visitInsn(RETURN);
    }

    /** A number that the loop boxes is hashed as it is. */
    private void pushHashOfKey() {
        push(plan.key());
        if (method.instructions.getLast() instanceof MethodInsnNode call && call.name.equals("valueOf")) {
            call.name = "hashCode";
            call.desc = call.desc.substring(0, call.desc.indexOf(')')) + ")I";
        } else {
            method.instructions.add(Hook.HASH_OF_KEY.call());
        }
    }

    private void push(Slice slice) {
        for (AbstractInsnNode instruction : slice.code()) {
            if (instruction instanceof VarInsnNode load) {
                method.visitVarInsn(load.getOpcode(), Objects.requireNonNull(renumbered.get(load.var)));
            } else if (instruction.getOpcode() == ARRAYLENGTH) {
                method.visitMethodInsn(
                        INVOKESTATIC, "java/lang/reflect/Array", "getLength", "(Ljava/lang/Object;)I", false);
            } else {
                method.instructions.add(instruction.clone(Map.of()));
            }
        }
    }

    private void target(Label label, List<Object> locals, Object... stack) {
        method.visitLabel(label);
        if (subject.hasFrames()) {
            method.visitFrame(F_NEW, locals.size(), locals.toArray(), stack.length, stack);
        }
    }
}
