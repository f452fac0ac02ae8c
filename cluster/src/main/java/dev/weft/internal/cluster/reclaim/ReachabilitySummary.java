package dev.weft.internal.cluster.reclaim;

import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.ObjectRegistry;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.SplitMix;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * What the objects that a node keeps for others lead to, as a graph for {@link CycleCollector}. A vertex is such an object, or one of
 * the node's simulations. Its edges go to the vertices and stubs that it reaches through objects that only this node knows.
 */
final class ReachabilitySummary {
    /** The vertex of all that is alive for reasons that cannot be followed. A simulation's is minus its number. */
    static final long ROOT = 0;

    private final ObjectRegistry registry;
    private final MessageWriter out;

    /** The vertex from which each private object was first reached. A later one gets an edge to that, which errs on the safe side. */
    private final IdentityHashMap<Object, Long> reachedFrom = new IdentityHashMap<>();

    private final Set<RegistryEntry> met = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<RegistryEntry> vertices = new ArrayDeque<>();
    private final Deque<Object> open = new ArrayDeque<>();
    private final LongHashSet edges = new LongHashSet();
    private final BiPredicate<RegistryEntry, Object> isOwn;
    private Long vertex = ROOT;

    ReachabilitySummary(ObjectRegistry registry, BiPredicate<RegistryEntry, Object> isOwn, MessageWriter out) {
        this.registry = registry;
        this.isOwn = isOwn;
        this.out = out;
    }

    /** @param simulations the newest first, so that the living have few edges to the dead */
    void write(List<NodeSimulation> simulations) {
        for (NodeSimulation local : simulations) {
            vertex = (long) -local.number;
            local.simulation.processes.forEach(process -> reach(process.process));
            for (ProcessControlBlock process : local.own) {
                reach(SplitMix.randomOf(process));
                reach(SplitMix.chanceOf(process));
                reach(ProcessStreams.of(process));
            }
            local.workerQueues.forEach(event -> reach(event.action));
            finishAll();
        }
        List<RegistryEntry> entries = registry.entries();
        for (RegistryEntry entry : entries) {
            Object object = entry.get();
            if (object != null && isVertex(entry, object) && met.add(entry)) {
                vertices.add(entry);
                finishAll();
            }
        }
        vertex = ROOT;
        for (RegistryEntry entry : entries) {
            Object object = entry.get();
            if (object != null && isStub(entry, object) && !met.contains(entry)) {
                edges.add(entry.id);
            }
        }
        finish();
    }

    private boolean isVertex(RegistryEntry entry, Object object) {
        return entry.isPinned() && isOwn.test(entry, object);
    }

    private boolean isStub(RegistryEntry entry, Object object) {
        return (entry.form.isMutable() || entry.form == TransferForm.RESIDENT) && !isOwn.test(entry, object);
    }

    private void finishAll() {
        if (vertex != ROOT) {
            finish();
        }
        for (RegistryEntry entry = vertices.poll(); entry != null; entry = vertices.poll()) {
            vertex = entry.id;
            open.add(Objects.requireNonNull(entry.get()));
            finish();
        }
    }

    private void finish() {
        for (Object object = open.poll(); object != null; object = open.poll()) {
            ClassLayout shape = ClassLayout.of(object.getClass());
            if (object instanceof ScheduledEvent event) {
                reach(event.target.process);
            } else if (shape.form == TransferForm.RESIDENT) {
                shape.forEachHidden(object, this::reach);
            } else {
                shape.forEachReference(object, (value, slot) -> reach(value));
            }
        }
        out.number(vertex).number(edges.size());
        edges.forEachLong(out::number);
        edges.clear();
        edges.compact();
        vertex = ROOT;
    }

    private void reach(@Nullable Object object) {
        TransferForm form = object == null ? TransferForm.SIMPLE : ClassLayout.of(object.getClass()).form;
        if (object == null
                || form == TransferForm.SIMPLE
                || form == TransferForm.TEXTUAL
                || form == TransferForm.UNIQUE) {
            return;
        }
        RegistryEntry entry = registry.find(object);
        if (entry != null && (isVertex(entry, object) || isStub(entry, object))) {
            edges.add(entry.id);
            if (!met.add(entry)) {
                return;
            } else if (isVertex(entry, object)) {
                vertices.add(entry);
            } else {
                // What a shared object or a stale array holds is alive because of it, and must not pass for a root.
                open.add(object);
            }
        } else if (form != TransferForm.ARRAY || object instanceof Object[]) {
            Long first = reachedFrom.putIfAbsent(object, vertex);
            if (first == null) {
                open.add(object);
            } else {
                edges.add(first.longValue());
            }
        }
    }
}
