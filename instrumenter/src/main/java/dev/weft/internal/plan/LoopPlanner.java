package dev.weft.internal.plan;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.flow.AccessPath;
import dev.weft.internal.flow.ControlFlowGraph;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.InductionVariable;
import dev.weft.internal.flow.Loop;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Keeps the barriers' slow paths out of loops. A test costs little by itself, but a slow path that has ever been taken is a
 * call, around which the JIT compiler neither unrolls nor keeps values in registers. So a barrier is hoisted where that is
 * sure to be right, and otherwise stays behind a preparation that keeps it from failing.
 */
final class LoopPlanner implements Opcodes {
    private final Hierarchy hierarchy;
    private final MethodSummaries summaries;
    private final MethodFlow flow;
    private final ControlFlowGraph graph;
    private final BarrierPlan plan;
    private final Set<List<Object>> planned = new HashSet<>();
    private final RegisterAllocator registers = new RegisterAllocator();

    LoopPlanner(
            Hierarchy hierarchy, MethodSummaries summaries, MethodFlow flow, ControlFlowGraph graph, BarrierPlan plan) {
        this.hierarchy = hierarchy;
        this.summaries = summaries;
        this.flow = flow;
        this.graph = graph;
        this.plan = plan;
    }

    /**
     * An array in a field has the same register in every method, so that a caller can prepare it, unless its own loop needs that
     * register for another array.
     *
     * @param loop the innermost loop around the instruction, if that tests its barriers in line
     */
    int keyOf(AbstractInsnNode instruction, @Nullable Loop loop) {
        AccessPath path = flow.operand(instruction, 0).path();
        int register;
        if (path == null) {
            register = flow.method.instructions.indexOf(instruction);
        } else {
            AccessPath held = path.isElement() && path.parent() != null ? path.parent() : path;
            FieldInsnNode field = held.field();
            register = field == null
                    ? held.variable() + (path.isElement() ? BarrierPlan.REGISTERS / 2 : 0)
                    : BarrierPlanner.registerOf(hierarchy, field, path.isElement());
        }
        register &= BarrierPlan.REGISTERS - 1;
        if (loop != null) {
            boolean writes = Flow.isArrayStore(instruction.getOpcode());
            register = registers.allocate(loop, writes, path == null ? instruction : path, register);
        }
        return siteOf(instruction) | register;
    }

    /** Returns a key whose register is 0. */
    private int siteOf(AbstractInsnNode instruction) {
        return (flow.hashOf(instruction) * BarrierPlan.REGISTERS) & (BarrierPlan.KEYS - 1);
    }

    /** Moves the barrier of an array in a variable before the outermost loop that allows it. Returns whether one did. */
    boolean hoist(AbstractInsnNode instruction) {
        int array = flow.operand(instruction, 0).local();
        for (Loop loop : array == Slot.NOWHERE ? List.<Loop>of() : graph.loops()) {
            if (loop.contains(instruction) && loop.keeps(array)) {
                Barrier hoisted = Flow.isArrayLoad(instruction.getOpcode())
                        ? new Barrier.ReadArray(array)
                        : rangeOf(instruction, array, loop);
                if (hoisted != null && add(loop, hoisted, array)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Saves at once all that {@code for (; i < bound; i++) array[i] = ...} will write. The loop has no calls, as one could
     * shift or mark the array in the middle of those writes. It must write them all, or much might be saved for nothing,
     * and an event would run alone for a write that it never makes.
     */
    private @Nullable Barrier rangeOf(AbstractInsnNode store, int array, Loop loop) {
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (MethodSummaries.allocates(instruction)
                    || (instruction instanceof MethodInsnNode call && !MethodSummaries.isArithmetic(call))) {
                return null;
            }
        }
        InductionVariable counter = loop.isInnermost() ? InductionVariable.of(loop, flow) : null;
        if (counter == null
                || !counter.rises()
                || flow.operand(store, 1).local() != counter.step().var
                || !loop.dominates(counter.test(), store)
                || !loop.dominates(store, counter.step())
                || !loop.isOnlyLeftAt(counter.test())) {
            return null;
        }
        AbstractInsnNode bound = boundOf(counter, array, loop);
        return bound == null ? null : new Barrier.WriteRange(array, counter.step().var, bound);
    }

    /** Returns an instruction that pushes the loop's bound and cannot fail, or null if there is none. */
    private @Nullable AbstractInsnNode boundOf(InductionVariable counter, int array, Loop loop) {
        AbstractInsnNode push = counter.test().getPrevious();
        if (push.getOpcode() == ARRAYLENGTH) {
            return flow.top(push, 0).local() == array ? new LdcInsnNode(Integer.MAX_VALUE) : null;
        } else if (push.getOpcode() == ILOAD) {
            return loop.keeps(((VarInsnNode) push).var) ? push : null;
        }
        return push.getOpcode() >= ICONST_M1 && push.getOpcode() <= LDC ? push : null;
    }

    void prepareObject(FieldInsnNode field, Loop loop) {
        AccessPath path = flow.operand(field, 0).path();
        if (path != null && !path.isElement() && path.isKeptBy(loop)) {
            prepare(loop, new Barrier.PrepareObject(path, field.owner), path, path);
        }
    }

    void prepareArray(AbstractInsnNode instruction, int key, Loop loop) {
        AccessPath path = flow.operand(instruction, 0).path();
        if (path == null || !path.isKeptBy(loop)) {
            return;
        }
        FieldInsnNode field = (path.isElement() && path.parent() != null ? path.parent() : path).field();
        Declaration target = field == null ? null : hierarchy.field(field.owner, field.name, field.desc);
        if (field == null || (target != null && target.hasTag())) {
            boolean writes = Flow.isArrayStore(instruction.getOpcode());
            prepare(loop, new Barrier.PrepareArray(path, key, writes), path, List.of(path, writes));
        }
    }

    void prepareAccessor(MethodInsnNode call, Loop loop) {
        if (call.getOpcode() != INVOKEVIRTUAL
                || hierarchy.get(call.owner).arrayFields.isEmpty()) {
            return;
        }
        Declaration target = hierarchy.method(call.owner, call.name, call.desc);
        MethodSummary summary = summaries.of(target, call.name, call.desc);
        AccessPath receiver = flow.operand(call, 0).path();
        if (target == null
                || !summary.isAccessor()
                || !target.owner().name.equals(call.owner)
                || receiver == null
                || receiver.isElement()
                || !receiver.isKeptBy(loop)) {
            return;
        }
        int row = summary.row() == MethodSummary.NO_ROW
                ? Slot.NOWHERE
                : flow.operand(call, 1 + summary.row()).local();
        row = row != Slot.NOWHERE && loop.keeps(row) ? row : Slot.NOWHERE;
        Barrier preparation = new Barrier.PrepareAccessor(receiver, call, row, siteOf(call));
        List<Object> subject = List.of(receiver, call.name, call.desc, row);
        boolean prepared =
                row == Slot.NOWHERE ? prepare(loop, preparation, receiver, subject) : add(loop, preparation, subject);
        if (prepared && !NullMessages.mayName(flow, call)) {
            plan.add(call, new Barrier.CallCopy(target.isBound()));
        }
    }

    /**
     * Adds a preparation before a loop, and again before the outermost loop that is sure to reach that one with the same path. The inner
     * one then only finds work if a field on the path has changed, so the outer loop is free of calls too.
     */
    private boolean prepare(Loop loop, Barrier preparation, AccessPath path, Object subject) {
        Loop outermost = loop;
        List<Loop> loops = graph.loops();
        for (int i = loops.indexOf(loop) - 1; i >= 0; i--) {
            Loop outer = loops.get(i);
            if (outer.contains(outermost.header())) {
                if (!path.isKeptBy(outer) || !outer.alwaysPasses(outermost.header())) {
                    break;
                }
                outermost = outer;
            }
        }
        add(outermost, preparation, subject);
        return add(loop, preparation, subject);
    }

    /** Adds a barrier, unless the loop has one of its class for the same subject. Returns false if it has no preheader. */
    private boolean add(Loop loop, Barrier barrier, Object subject) {
        AbstractInsnNode place = loop.preheader();
        if (place != null && planned.add(List.of(loop, barrier.getClass(), subject))) {
            plan.addToPreheader(place, barrier);
        }
        return place != null;
    }
}
