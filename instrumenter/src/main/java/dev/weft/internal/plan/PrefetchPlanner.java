package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.flow.AccessPath;
import dev.weft.internal.flow.Loop;
import dev.weft.internal.flow.MethodFlow;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Plans prefetches where code goes through a whole collection. Code that may stop early gets none, as it may need only one element. */
final class PrefetchPlanner implements Opcodes {
    private final Hierarchy hierarchy;
    private final ClassInfo owner;
    private final MethodFlow flow;
    private final BarrierPlan plan;

    PrefetchPlanner(Hierarchy hierarchy, ClassInfo owner, MethodFlow flow, BarrierPlan plan) {
        this.hierarchy = hierarchy;
        this.owner = owner;
        this.flow = flow;
        this.plan = plan;
    }

    /** For a model's {@code for (Element element : collection)}. */
    void planLoop(Loop loop) {
        AbstractInsnNode store = instructionBefore(loop.preheader());
        AbstractInsnNode source = store == null || store.getOpcode() != ASTORE ? null : instructionBefore(store);
        if (!(source instanceof MethodInsnNode call)
                || !call.name.equals("iterator")
                || !call.desc.startsWith("()")
                || call.getOpcode() == INVOKESTATIC) {
            return;
        }
        boolean whole = false;
        boolean looksInside = false;
        for (AbstractInsnNode instruction : loop.instructions()) {
            if (instruction instanceof MethodInsnNode step && step.owner.equals("java/util/Iterator")) {
                whole |= step.name.equals("hasNext") && loop.isOnlyLeftAt(step.getNext());
                // A cast loads the element's header.
                looksInside |= step.name.equals("next") && step.getNext().getOpcode() == CHECKCAST;
            }
        }
        if (whole && looksInside) {
            plan.add(call, new Barrier.PrefetchElements(placeOf(call)));
        }
    }

    /** For a twin's {@code forEach}, and for the method by which a stream takes all of a spliterator. */
    void planTwin() {
        MethodNode method = flow.method;
        boolean streams = method.name.equals("forEachRemaining") && owner.name.endsWith("Spliterator");
        if (streams || method.name.equals("forEach")) {
            AccessPath collection =
                    streams || hierarchy.tagHolder(owner) == null ? collectionOfThis() : AccessPath.of(0);
            AbstractInsnNode first = method.instructions.getFirst();
            if (collection != null) {
                plan.addToPreheader(first, new Barrier.PrefetchCollection(collection, placeOf(first)));
            }
        }
    }

    private @Nullable AccessPath collectionOfThis() {
        for (AbstractInsnNode instruction : flow.method.instructions) {
            if (instruction instanceof FieldInsnNode field
                    && field.getOpcode() == GETFIELD
                    && flow.isLive(field)
                    && flow.operand(field, 0).self()) {
                Declaration target = hierarchy.field(field.owner, field.name, field.desc);
                if (target != null && Cursors.isCollection(hierarchy, target.access(), field.desc)) {
                    return AccessPath.of(0).through(field, true);
                }
            }
        }
        return null;
    }

    private int placeOf(AbstractInsnNode instruction) {
        return flow.hashOf(instruction) & Short.MAX_VALUE;
    }

    private static @Nullable AbstractInsnNode instructionBefore(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode before = instruction == null ? null : instruction.getPrevious();
        while (before != null && before.getOpcode() < 0) {
            before = before.getPrevious();
        }
        return before;
    }
}
