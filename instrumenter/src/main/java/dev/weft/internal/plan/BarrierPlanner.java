package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.ControlFlowGraph;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.Loop;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Analyses one method, and plans its barriers. A lock is held to the event's end, so a check that has passed is not repeated. */
public final class BarrierPlanner implements Opcodes {
    /** How much code a method's barriers may take. */
    public enum Style {
        /** Every barrier is a call. */
        COMPACT,
        /** Barriers in innermost loops have their tests in line. */
        LOOPS,
        /** All have, as the method only runs as part of its callers' loops. */
        HOT
    }

    public final MethodFlow flow;
    private final Hierarchy hierarchy;
    private final MethodSummaries summaries;
    private final ClassInfo owner;
    private final MethodNode method;
    private final FieldUses fields;
    private final boolean keepsChecks;

    /** @param apart the instructions of statements that may be deferred */
    public BarrierPlanner(
            Hierarchy hierarchy,
            MethodSummaries summaries,
            ClassInfo owner,
            MethodNode method,
            Set<AbstractInsnNode> apart)
            throws AnalyzerException {
        this.hierarchy = hierarchy;
        this.summaries = summaries;
        this.owner = owner;
        this.method = method;
        keepsChecks = !hierarchy.strategyFor(owner).meetsStubs();
        fields = new FieldUses(hierarchy, owner, method, keepsChecks, apart);
        flow = new MethodFlow(owner.name, method, keepsChecks ? fields : new StubGrants(fields));
    }

    /** Returns the register for the array in a field, or for its rows. Neighbouring fields have different ones. */
    public static int registerOf(Hierarchy hierarchy, FieldInsnNode field, boolean rows) {
        Declaration target = hierarchy.field(field.owner, field.name, field.desc);
        List<FieldNode> neighbours = target == null ? List.of() : target.owner().arrayFields;
        int place = 0;
        while (place < neighbours.size() && !neighbours.get(place).name.equals(field.name)) {
            place++;
        }
        place += target == null ? 0 : target.owner().name.hashCode();
        return (place + (rows ? BarrierPlan.REGISTERS / 2 : 0)) & (BarrierPlan.REGISTERS - 1);
    }

    public BarrierPlan plan(Style style) throws AnalyzerException {
        BarrierPlan plan = new BarrierPlan();
        plan.checksCursor = fields.ofThis() == Access.WRITE;
        ControlFlowGraph graph = new ControlFlowGraph(method);
        LoopPlanner loops = new LoopPlanner(hierarchy, summaries, flow, graph, plan);
        for (Loop loop : style == Style.LOOPS ? graph.loops() : List.<Loop>of()) {
            for (AbstractInsnNode instruction :
                    loop.isInnermost() ? loop.instructions() : List.<AbstractInsnNode>of()) {
                plan.heat(instruction);
            }
        }
        new PollPlanner(hierarchy, summaries, owner, flow).plan(graph, plan);
        for (AbstractInsnNode instruction : method.instructions) {
            int opcode = instruction.getOpcode();
            if (opcode < IALOAD || !flow.isLive(instruction)) {
                continue;
            }
            Loop prepared = plan.isHot(instruction) && owner.origin != Origin.TWIN ? graph.loopOf(instruction) : null;
            if (style == Style.HOT) {
                plan.heat(instruction);
            }
            FieldUses.Use use = fields.of(instruction);
            if (use != null) {
                planField((FieldInsnNode) instruction, use, plan, loops, prepared);
            } else if (Flow.isArrayLoad(opcode) || Flow.isArrayStore(opcode)) {
                planElement(instruction, plan, loops, prepared);
            } else if (prepared != null && instruction instanceof MethodInsnNode call) {
                loops.prepareAccessor(call, prepared);
            }
        }
        PrefetchPlanner prefetches = new PrefetchPlanner(hierarchy, owner, flow, plan);
        if (owner.origin == Origin.TWIN
                && style == Style.LOOPS
                && !graph.loops().isEmpty()) {
            prefetches.planTwin();
        }
        for (Loop loop : owner.origin == Origin.TWIN ? List.<Loop>of() : graph.loops()) {
            if (plan.isHot(loop.header()) && loop.isInnermost()) {
                new SplitPlanner(hierarchy, summaries, flow, loop).plan(plan);
                prefetches.planLoop(loop);
                LookAheadPlanner.plan(hierarchy, summaries, owner, flow, loop, plan);
            }
            if (style == Style.LOOPS) {
                ForEachPlanner.plan(loop, plan);
            }
        }
        return plan;
    }

    private void planField(
            FieldInsnNode field, FieldUses.Use use, BarrierPlan plan, LoopPlanner loops, @Nullable Loop loop) {
        Slot object = flow.operand(field, 0);
        if (object.access() == Access.FRESH) {
            return;
        } else if (field.getOpcode() == GETFIELD) {
            FieldUses.Group group = use.group();
            if (group.whole ? !object.access().covers(Access.READ) : (group.bits & ~object.readable()) != 0) {
                plan.add(field, new Barrier.ReadObject(group.whole ? List.of() : group.fields, group.array));
            }
            return;
        }
        if (use.field() != null && (flow.marked(field) & use.bit()) == 0) {
            plan.add(field, new Barrier.MarkField(use.field()));
        }
        if (!object.access().covers(Access.WRITE)) {
            plan.add(field, new Barrier.WriteObject(loop != null));
            if (loop != null) {
                loops.prepareObject(field, loop);
            }
        }
    }

    private void planElement(AbstractInsnNode instruction, BarrierPlan plan, LoopPlanner loops, @Nullable Loop loop) {
        boolean writes = Flow.isArrayStore(instruction.getOpcode());
        if (flow.operand(instruction, 0).access().covers(writes ? Access.FRESH : Access.READ)
                || (keepsChecks && loops.hoist(instruction))) {
            return;
        }
        int key = loops.keyOf(instruction, loop);
        plan.add(instruction, writes ? new Barrier.WriteElement(key) : new Barrier.ReadElement(key));
        if (loop != null) {
            loops.prepareArray(instruction, key, loop);
        }
    }
}
