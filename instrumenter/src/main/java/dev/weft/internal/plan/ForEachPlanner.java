package dev.weft.internal.plan;

import dev.weft.internal.flow.Loop;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the iterator of a for-each loop, which is judged once, where the loop gets it, and not at each step. */
final class ForEachPlanner implements Opcodes {
    private static final Set<String> SOURCES = Set.of("java/util/List", "java/util/Collection", "java/lang/Iterable");

    private ForEachPlanner() {}

    static void plan(Loop loop, BarrierPlan plan) {
        AbstractInsnNode preheader = loop.preheader();
        // With no label between these, no other value can reach the variable.
        if (preheader == null
                || !(preheader.getPrevious() instanceof VarInsnNode store && store.getOpcode() == ASTORE)
                || !(store.getPrevious() instanceof MethodInsnNode source && isSource(source))
                || !loop.keeps(store.var)
                || isUsedAfter(loop, store.var)) {
            return;
        }
        List<AbstractInsnNode> steps = new ArrayList<>();
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof VarInsnNode load && load.var == store.var) {
                if (!isStep(load.getNext())) {
                    return;
                }
                steps.add(load.getNext());
            }
        }
        plan.add(source, new Barrier.TakeIterator());
        for (AbstractInsnNode step : steps) {
            plan.add(step, new Barrier.StepIterator());
        }
    }

    private static boolean isSource(MethodInsnNode call) {
        return call.getOpcode() == INVOKEINTERFACE
                && SOURCES.contains(call.owner)
                && call.name.equals("iterator")
                && call.desc.equals("()Ljava/util/Iterator;");
    }

    private static boolean isStep(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                && call.owner.equals("java/util/Iterator")
                && (call.name.equals("hasNext") || call.name.equals("next"));
    }

    /** Only speed depends on this: an event runs alone if it uses such an iterator elsewhere. */
    private static boolean isUsedAfter(Loop loop, int variable) {
        for (AbstractInsnNode at = loop.header(); at != null; at = at.getNext()) {
            if (at instanceof VarInsnNode use && use.var == variable && !loop.contains(at)) {
                return use.getOpcode() == ALOAD;
            }
        }
        return false;
    }
}
