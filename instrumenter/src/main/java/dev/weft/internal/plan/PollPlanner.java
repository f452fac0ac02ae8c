package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Generators;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.ControlFlowGraph;
import dev.weft.internal.flow.InductionVariable;
import dev.weft.internal.flow.Loop;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.flow.Slot;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Chooses where a doomed event can be stopped: in every loop that may not end, and on every cycle of calls. */
final class PollPlanner implements Opcodes {
    private final Hierarchy hierarchy;
    private final MethodSummaries summaries;
    private final ClassInfo owner;
    private final MethodFlow flow;
    private final MethodNode method;

    PollPlanner(Hierarchy hierarchy, MethodSummaries summaries, ClassInfo owner, MethodFlow flow) {
        this.hierarchy = hierarchy;
        this.summaries = summaries;
        this.owner = owner;
        this.flow = flow;
        method = flow.method;
    }

    void plan(ControlFlowGraph graph, BarrierPlan plan) {
        boolean twin = owner.origin == Origin.TWIN;
        // A bridge leaves the poll to its target, and so needs no variable for the context.
        boolean bridge = (method.access & ACC_BRIDGE) != 0;
        plan.pollsAtEntry =
                !twin && ((!bridge && mayRecurse()) || !graph.loops().isEmpty());
        for (AbstractInsnNode instruction : method.instructions) {
            // A twin's counted loops are bounded by its size, and whatever model code they call has its own polls.
            if (ControlFlowGraph.jumpsBack(method, instruction)
                    && !(twin && instruction.getPrevious() instanceof IincInsnNode)) {
                Loop loop = graph.loopOf(instruction);
                boolean closes = loop != null && staysIn(loop, instruction) && loop.isInnermost();
                AbstractInsnNode step = loop != null && closes && !twin ? stepOfIterator(loop) : null;
                if (step != null && plan.isHot(step)) {
                    if (plan.at(step).isEmpty()) {
                        plan.add(step, new Barrier.Poll(true));
                    }
                } else if (loop == null || !((closes && isBounded(loop)) || (twin && isTraversal(loop)))) {
                    plan.add(instruction, new Barrier.Poll(false));
                }
            }
        }
    }

    /** Whether a twin's loop hands its elements to a consumer. Only one that has polls itself can make the collection grow. */
    private boolean isTraversal(Loop loop) {
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof MethodInsnNode call && call.name.equals("accept")) {
                return method.name.startsWith("forEach");
            }
        }
        return false;
    }

    private boolean staysIn(Loop loop, AbstractInsnNode jump) {
        for (AbstractInsnNode target : ControlFlowGraph.targets(jump)) {
            if (!loop.contains(target)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the call by which each iteration takes an element from one iterator that only goes forward, or null. */
    private @Nullable AbstractInsnNode stepOfIterator(Loop loop) {
        AbstractInsnNode step = null;
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof MethodInsnNode call && call.owner.equals("java/util/ListIterator")) {
                return null;
            } else if (instruction instanceof MethodInsnNode call
                    && call.owner.equals("java/util/Iterator")
                    && call.name.equals("next")
                    && flow.isLive(call)
                    && flow.top(call, 0).local() != Slot.NOWHERE
                    && loop.keeps(flow.top(call, 0).local())
                    && loop.alwaysPasses(call.getNext())) {
                step = call;
            }
        }
        return step;
    }

    /** Whether a loop ends by itself and only computes. A poll would keep the JIT compiler from unrolling it. */
    private boolean isBounded(Loop loop) {
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (MethodSummaries.allocates(instruction)
                    || (instruction instanceof MethodInsnNode call && !isLeaf(call) && !isQuick(call))) {
                return false;
            }
        }
        return InductionVariable.of(loop, flow) != null;
    }

    /** Whether a call draws one number, or asks for the time, a generator or an id. A model's generator has its own polls. */
    private boolean isQuick(MethodInsnNode call) {
        if (Generators.ALL.contains(call.owner)) {
            return call.name.startsWith("next") && !call.desc.contains("[");
        }
        Declaration target = hierarchy.method(call.owner, call.name, call.desc);
        return target != null && isCheapApi(target, call);
    }

    /** An override may be no leaf, but then it has polls of its own, or ends. */
    private boolean isLeaf(MethodInsnNode call) {
        return MethodSummaries.isArithmetic(call)
                || defers(call)
                || summaries
                        .of(hierarchy.method(call.owner, call.name, call.desc), call.name, call.desc)
                        .leaf();
    }

    /** A call that can only reach a leaf is on no cycle. */
    private boolean mayRecurse() {
        // A stream may call a lambda without end.
        if (method.name.startsWith("lambda$") || method.name.startsWith("weft$bridge")) {
            return true;
        }
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode dynamic
                    && !dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
                return true;
            } else if (instruction instanceof MethodInsnNode call
                    && !MethodSummaries.isArithmetic(call)
                    && !defers(call)) {
                Declaration target = hierarchy.method(call.owner, call.name, call.desc);
                if (target == null || !isBound(target, call) || !(isCheapApi(target, call) || isLeaf(call))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isCheapApi(Declaration target, MethodInsnNode call) {
        return target.origin() == Origin.WEFT
                && (call.name.equals("now") || call.name.equals("random") || call.name.equals("id"));
    }

    private static boolean isBound(Declaration target, MethodInsnNode call) {
        return call.getOpcode() == INVOKESPECIAL || target.isBound();
    }

    /** Whether a call is part of the second way through a statement. */
    private static boolean defers(MethodInsnNode call) {
        return call.owner.equals("dev/weft/hooks/Updates") || call.name.startsWith("weft$defer");
    }
}
