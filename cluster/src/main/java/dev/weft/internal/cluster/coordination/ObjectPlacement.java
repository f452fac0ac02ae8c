package dev.weft.internal.cluster.coordination;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.StaticFields;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.codec.TransferForms;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/**
 * Decides where node 0's objects that belong to no process should live: with the process that reaches them if all that do are
 * on one node, and otherwise on every node.
 */
final class ObjectPlacement {
    /** In place of a process: every node. */
    static final int SHARED = -1;

    private static final int RESIDENT_DEPTH = 3;

    private final ClusterNode node;
    private final NodeSimulation local;
    private final IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();

    /** In the order of their finding, which keeps neighbours together. */
    private final List<Object> found = new ArrayList<>();

    private final Deque<Object> open = new ArrayDeque<>();
    private final Set<Object> hidden = Collections.newSetFromMap(new IdentityHashMap<>());

    ObjectPlacement(ClusterNode node, NodeSimulation local) {
        this.node = node;
        this.local = local;
    }

    /** Claims a process for itself, with all that it reaches. */
    void addProcess(ProcessControlBlock process) {
        if (ClassLayout.of(process.process.getClass()).form == TransferForm.OBJECT
                && !(Stubs.ownerOf(process.process) instanceof RemoteOwner)) {
            places.put(process.process, process.id);
            found.add(process.process);
            open.add(process.process);
            drain();
        }
    }

    void add(Object root, int process) {
        reach(root, process);
        drain();
    }

    private void drain() {
        for (Object object = open.poll(); object != null; object = open.poll()) {
            int process = Objects.requireNonNull(places.get(object));
            ClassLayout.of(object.getClass()).forEachReference(object, (value, slot) -> reach(value, process));
        }
    }

    private void reach(Object object, int process) {
        ClassLayout shape = ClassLayout.of(object.getClass());
        if (object instanceof LogicalProcess
                || (!shape.form.isMutable()
                        && shape.form != TransferForm.VALUE
                        && shape.form != TransferForm.RESIDENT)) {
            return;
        }
        Integer before = places.get(object);
        if (before == null) {
            if (!isFree(object, shape)) {
                return;
            }
            found.add(object);
        } else if (before == SHARED || (process != SHARED && local.nodeOf(before) == local.nodeOf(process))) {
            return;
        }
        places.put(object, before == null ? process : SHARED);
        if (TransferForms.of(object, shape) == TransferForm.RESIDENT) {
            hide(object, shape, 1);
        } else {
            open.add(object);
        }
    }

    private boolean isFree(Object object, ClassLayout shape) {
        RegistryEntry entry = node.registry.find(object);
        Object owner = shape.form.isMutable() ? Stubs.ownerOf(object) : null;
        if (StaticFields.isConstant(object)
                || (entry != null
                        && (entry.everywhere || (entry.form == TransferForm.RESIDENT && entry.node != node.rank())))) {
            return false;
        } else if (owner == SharedReadOnlyOwner.PINNED) {
            return true;
        }
        return (entry == null || !entry.kept)
                && (owner == null
                        || (owner instanceof LockDomain domain
                                && !(owner instanceof RemoteOwner)
                                && domain.simulation != local.simulation));
    }

    /** What a resident holds must stay with it. */
    private void hide(Object resident, ClassLayout shape, int depth) {
        shape.forEachHidden(resident, part -> {
            ClassLayout inner = ClassLayout.of(part.getClass());
            if (!(part instanceof Tracked)
                    && hidden.add(part)
                    && !inner.form.isMutable()
                    && inner.form != TransferForm.SIMPLE
                    && depth < RESIDENT_DEPTH) {
                hide(part, inner, depth + 1);
            }
        });
    }

    /** Shows each object with its process, or {@link #SHARED}. */
    void forEach(ObjIntConsumer<Object> visitor) {
        for (Object object : found) {
            boolean mutable =
                    TransferForms.of(object, ClassLayout.of(object.getClass())).isMutable();
            if (mutable && Stubs.ownerOf(object) == SharedReadOnlyOwner.PINNED) {
                visitor.accept(object, SHARED);
            } else if (mutable && hidden.contains(object)) {
                Stubs.tagOf(object);
                node.registry.enter(object).kept = true;
            } else {
                visitor.accept(object, Objects.requireNonNull(places.get(object)));
            }
        }
    }
}
