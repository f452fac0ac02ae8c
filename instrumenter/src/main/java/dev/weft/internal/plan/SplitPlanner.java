package dev.weft.internal.plan;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.AccessPath;
import dev.weft.internal.flow.Loop;
import dev.weft.internal.flow.MethodFlow;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Decides whether an innermost loop is split. That pays in a scan: a short loop that meets another object each time round,
 * so that no preparation keeps its barriers from failing now and then, and that would otherwise make no call.
 */
final class SplitPlanner implements Opcodes {
    private static final int MAX_INSTRUCTIONS = 160;

    private final Hierarchy hierarchy;
    private final MethodSummaries summaries;
    private final MethodFlow flow;
    private final Loop loop;

    SplitPlanner(Hierarchy hierarchy, MethodSummaries summaries, MethodFlow flow, Loop loop) {
        this.hierarchy = hierarchy;
        this.summaries = summaries;
        this.flow = flow;
        this.loop = loop;
    }

    void plan(BarrierPlan plan) {
        AbstractInsnNode end = endOfIteration();
        AbstractInsnNode preheader = loop.preheader();
        if (end == null || preheader == null || !isScan(plan)) {
            return;
        }
        BarrierPlan.Split split = new BarrierPlan.Split(preheader, (LabelNode) loop.header(), end);
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction == end) {
                return;
            } else if (callsGetterOfAnother(instruction)) {
                plan.add(instruction, new Barrier.AnticipateRead());
            }
            plan.split(instruction, split);
        }
    }

    /** Returns null unless the loop is one stretch of code that can be copied to the method's end. */
    private @Nullable AbstractInsnNode endOfIteration() {
        List<AbstractInsnNode> body = loop.instructions();
        InsnList code = flow.method.instructions;
        AbstractInsnNode last = body.get(body.size() - 1);
        int from = code.indexOf(body.get(0));
        int to = code.indexOf(last);
        if (to - from > MAX_INSTRUCTIONS
                || (flow.method.access & ACC_SYNCHRONIZED) != 0
                || flow.method.name.equals("<init>")) {
            return null;
        }
        for (TryCatchBlockNode block : flow.method.tryCatchBlocks) {
            if (code.indexOf(block.start) <= to && code.indexOf(block.end) >= from) {
                return null;
            }
        }
        for (int i = from; i <= to; i++) {
            // A stack map tells objects under construction apart by where they were made.
            // And a copy of a dynamic call would have a lambda of its own.
            if (code.get(i).getOpcode() == NEW
                    || code.get(i).getOpcode() == INVOKEDYNAMIC
                    || !flow.isLive(code.get(i))) {
                return null;
            }
        }
        if (!(loop.header() instanceof LabelNode) || flow.frame(loop.header()).getStackSize() > 0) {
            return null;
        } else if (body.get(0) != loop.header()) {
            return loop.contains(loop.header().getPrevious())
                            && loop.header().getPrevious().getOpcode() != GOTO
                    ? loop.header()
                    : null;
        }
        return last instanceof JumpInsnNode jump && jump.getOpcode() == GOTO && jump.label == loop.header()
                ? last
                : null;
    }

    private boolean isScan(BarrierPlan plan) {
        boolean meetsObjects = false;
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof MethodInsnNode call && isSureCall(call)) {
                return false;
            }
            meetsObjects |= callsGetterOfAnother(instruction);
            for (Barrier barrier : plan.at(instruction)) {
                if (barrier instanceof Barrier.WriteObject && loop.alwaysPasses(instruction) && varies(instruction)) {
                    return false;
                }
                meetsObjects |= barrier instanceof Barrier.ReadObject && varies(instruction);
            }
        }
        return meetsObjects;
    }

    /** Whether each iteration calls Weft, or a method of the model that has slow paths of its own. */
    private boolean isSureCall(MethodInsnNode call) {
        Declaration target = hierarchy.method(call.owner, call.name, call.desc);
        boolean cheap = target != null
                && (target.origin() == Origin.FOREIGN
                        || target.is(ACC_ABSTRACT)
                        || (target.origin() == Origin.WEFT && call.name.equals("now"))
                        || summaries.of(target, call.name, call.desc).leaf());
        return !cheap && loop.alwaysPasses(call);
    }

    private boolean callsGetterOfAnother(AbstractInsnNode instruction) {
        if (!(instruction instanceof MethodInsnNode call) || call.getOpcode() != INVOKEVIRTUAL) {
            return false;
        }
        Declaration target = hierarchy.method(call.owner, call.name, call.desc);
        return target != null
                && target.hasTag()
                && summaries.of(target, call.name, call.desc).getter()
                && flow.operand(call, 0).readable() == 0
                && varies(call);
    }

    private boolean varies(AbstractInsnNode instruction) {
        AccessPath path = flow.operand(instruction, 0).path();
        return path == null || !path.isKeptBy(loop);
    }
}
