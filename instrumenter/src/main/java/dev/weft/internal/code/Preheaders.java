package dev.weft.internal.code;

import dev.weft.internal.flow.AccessPath;
import dev.weft.internal.flow.Slot;
import dev.weft.internal.plan.Barrier;
import dev.weft.internal.plan.BarrierPlan;
import dev.weft.internal.plan.BarrierPlanner;
import dev.weft.internal.plan.MethodSummary;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Emits the barriers and preparations that run before a loop. A preparation follows its path in a temporary variable, and
 * gives up at a null or at an object of another process. The stack is unchanged.
 */
public final class Preheaders implements Opcodes {
    /** Takes a row's index, which is negative for none, and a key whose register is 0. */
    public static final String PREPARE_DESCRIPTOR = "(II)V";

    private static final int ROW = 1;
    private static final int KEY = 2;

    private final Body body;
    private final InsnList code = new InsnList();
    private final int current;

    private Preheaders(Body body) {
        this.body = body;
        current = body.firstTemporary();
    }

    static void apply(Body body, AbstractInsnNode place) {
        Preheaders emitter = new Preheaders(body);
        for (Barrier barrier : body.plan.preheaderAt(place)) {
            emitter.emit(barrier);
        }
        body.method.instructions.insertBefore(place, emitter.code);
    }

    /** Fills the empty instance method by which loops prepare for calling an accessor. */
    public static void prepareAccessor(Subject subject, MethodNode method, MethodSummary summary) {
        method.maxLocals = KEY + 1;
        Body body = new Body(subject, method, true, new BarrierPlan());
        Preheaders emitter = new Preheaders(body);
        for (MethodSummary.ArrayUse use : summary.arrays()) {
            boolean rows = use.row() != MethodSummary.NO_ROW;
            if (!rows || use.row() == summary.row()) {
                AccessPath field = Objects.requireNonNull(AccessPath.of(0).through(use.field(), false));
                int register = BarrierPlanner.registerOf(subject.hierarchy, use.field(), rows);
                emitter.prepareArray(
                        rows ? new AccessPath(field, null, ROW, false) : field, register, use.writes(), true);
            }
        }
        method.instructions.add(emitter.code);
        method.visitInsn(RETURN);
        body.finish();
    }

    private void emit(Barrier barrier) {
        if (barrier instanceof Barrier.ReadArray read) {
            code.add(new VarInsnNode(ALOAD, read.variable()));
            call(Hook.ARRAY_READ);
        } else if (barrier instanceof Barrier.WriteRange range) {
            code.add(new VarInsnNode(ALOAD, range.variable()));
            code.add(new VarInsnNode(ILOAD, range.counter()));
            code.add(range.bound().clone(Map.of()));
            call(Hook.WRITE_RANGE);
        } else if (barrier instanceof Barrier.LookAhead lookAhead) {
            LabelNode end = begin();
            code.add(LookAheads.emit(body, lookAhead));
            code.add(end);
        } else if (barrier instanceof Barrier.PrefetchCollection prefetch) {
            LabelNode end = begin();
            follow(prefetch.collection(), end);
            code.add(new VarInsnNode(ALOAD, current));
            code.add(new IntInsnNode(SIPUSH, prefetch.place()));
            call(Hook.PREFETCH);
            code.add(end);
        } else if (barrier instanceof Barrier.PrepareObject object) {
            LabelNode end = begin();
            follow(object.path(), end);
            leaveUnlessOwn(object.type(), end);
            code.add(new VarInsnNode(ALOAD, current));
            code.add(body.loadContext());
            code.add(new MethodInsnNode(INVOKESTATIC, object.type(), Added.WRITE, Added.BARRIER));
            code.add(end);
        } else if (barrier instanceof Barrier.PrepareArray array) {
            prepareArray(array.path(), array.key(), array.writes(), false);
        } else if (barrier instanceof Barrier.PrepareAccessor accessor) {
            LabelNode end = begin();
            follow(accessor.receiver(), end);
            code.add(new VarInsnNode(ALOAD, current));
            code.add(accessor.row() == Slot.NOWHERE ? new InsnNode(ICONST_M1) : new VarInsnNode(ILOAD, accessor.row()));
            code.add(new IntInsnNode(SIPUSH, accessor.key()));
            MethodInsnNode call = accessor.call();
            code.add(new MethodInsnNode(
                    INVOKEVIRTUAL, call.owner, Added.preparation(call.name, call.desc), PREPARE_DESCRIPTOR));
            code.add(end);
        }
    }

    private void prepareArray(AccessPath path, int key, boolean writes, boolean addsCallersKey) {
        LabelNode end = begin();
        follow(path, end);
        code.add(new VarInsnNode(ALOAD, current));
        code.add(body.loadContext());
        code.add(ElementBarriers.register(key, writes));
        code.add(new JumpInsnNode(IF_ACMPEQ, end));
        code.add(new VarInsnNode(ALOAD, current));
        code.add(new IntInsnNode(SIPUSH, key));
        if (addsCallersKey) {
            code.add(new VarInsnNode(ILOAD, KEY));
            code.add(new InsnNode(IOR));
        }
        call(writes ? Hook.PREPARE_WRITE : Hook.PREPARE_READ);
        code.add(end);
    }

    /** Returns the label to leave for, as the code does at once if it has no context. */
    private LabelNode begin() {
        LabelNode end = body.maps.join(current);
        code.add(body.loadContext());
        code.add(new JumpInsnNode(IFNULL, end));
        return end;
    }

    /** Leaves the value at the end of a path in the temporary variable. An array's holder must be the running process's. */
    private void follow(AccessPath path, LabelNode end) {
        AccessPath parent = path.parent();
        FieldInsnNode field = path.field();
        if (parent == null) {
            code.add(new VarInsnNode(ALOAD, path.variable()));
        } else {
            follow(parent, end);
            if (field != null && field.desc.charAt(0) == '[') {
                leaveUnlessOwn(field.owner, end);
            }
            code.add(new VarInsnNode(ALOAD, current));
            if (field != null) {
                code.add(field.clone(Map.of()));
            } else {
                code.add(new VarInsnNode(ILOAD, path.variable()));
                call(Hook.OWN_ROW);
            }
        }
        code.add(new InsnNode(DUP));
        code.add(new VarInsnNode(ASTORE, current));
        code.add(new JumpInsnNode(IFNULL, end));
    }

    private void leaveUnlessOwn(String type, LabelNode end) {
        code.add(new VarInsnNode(ALOAD, current));
        code.add(FieldBarriers.owner(type));
        code.add(body.loadContext());
        code.add(FieldBarriers.home());
        code.add(new JumpInsnNode(IF_ACMPNE, end));
    }

    private void call(Hook hook) {
        code.add(body.loadContext());
        code.add(hook.call());
    }
}
