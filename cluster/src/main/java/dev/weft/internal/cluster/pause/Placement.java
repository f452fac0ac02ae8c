package dev.weft.internal.cluster.pause;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Form;
import dev.weft.internal.cluster.heap.Forms;
import dev.weft.internal.cluster.heap.Shape;
import dev.weft.internal.cluster.heap.Statics;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.Commons;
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
final class Placement {
    /** In place of a process: every node. */
    static final int SHARED = -1;

    private static final int RESIDENT_DEPTH = 3;

    private final Node node;
    private final Stage stage;
    private final IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();

    /** In the order of their finding, which keeps neighbours together. */
    private final List<Object> found = new ArrayList<>();

    private final Deque<Object> open = new ArrayDeque<>();
    private final Set<Object> hidden = Collections.newSetFromMap(new IdentityHashMap<>());

    Placement(Node node, Stage stage) {
        this.node = node;
        this.stage = stage;
    }

    /** Claims a process for itself, with all that it reaches. */
    void addProcess(ProcessControlBlock process) {
        if (Shape.of(process.process.getClass()).form == Form.OBJECT
                && !(Stubs.ownerOf(process.process) instanceof Abroad)) {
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
            Shape.of(object.getClass()).forEachReference(object, (value, slot) -> reach(value, process));
        }
    }

    private void reach(Object object, int process) {
        Shape shape = Shape.of(object.getClass());
        if (object instanceof LogicalProcess
                || (!shape.form.isMutable() && shape.form != Form.VALUE && shape.form != Form.RESIDENT)) {
            return;
        }
        Integer before = places.get(object);
        if (before == null) {
            if (!isFree(object, shape)) {
                return;
            }
            found.add(object);
        } else if (before == SHARED || (process != SHARED && stage.nodeOf(before) == stage.nodeOf(process))) {
            return;
        }
        places.put(object, before == null ? process : SHARED);
        if (Forms.of(object, shape) == Form.RESIDENT) {
            hide(object, shape, 1);
        } else {
            open.add(object);
        }
    }

    private boolean isFree(Object object, Shape shape) {
        Entry entry = node.registry.find(object);
        Object owner = shape.form.isMutable() ? Stubs.ownerOf(object) : null;
        if (Statics.isConstant(object)
                || (entry != null
                        && (entry.everywhere || (entry.form == Form.RESIDENT && entry.node != node.rank())))) {
            return false;
        } else if (owner == Commons.PINNED) {
            return true;
        }
        return (entry == null || !entry.kept)
                && (owner == null
                        || (owner instanceof LockDomain domain
                                && !(owner instanceof Abroad)
                                && domain.timeline != stage.timeline));
    }

    /** What a resident holds must stay with it. */
    private void hide(Object resident, Shape shape, int depth) {
        shape.forEachHidden(resident, part -> {
            Shape inner = Shape.of(part.getClass());
            if (!(part instanceof Tracked)
                    && hidden.add(part)
                    && !inner.form.isMutable()
                    && inner.form != Form.SIMPLE
                    && depth < RESIDENT_DEPTH) {
                hide(part, inner, depth + 1);
            }
        });
    }

    /** Shows each object with its process, or {@link #SHARED}. */
    void forEach(ObjIntConsumer<Object> visitor) {
        for (Object object : found) {
            boolean mutable = Forms.of(object, Shape.of(object.getClass())).isMutable();
            if (mutable && Stubs.ownerOf(object) == Commons.PINNED) {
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
