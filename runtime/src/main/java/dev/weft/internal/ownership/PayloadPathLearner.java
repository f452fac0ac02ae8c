package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.graph.ObjectGraph;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.Tag;
import dev.weft.internal.undo.ArrayCells;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns which fields lead from an event's action to objects that travel with it, and finds those objects when such an
 * event is sent. What it reads may be stale or another process's: it only suggests, and the caller checks each owner.
 */
@Isolated
public final class PayloadPathLearner {
    private static final int MAX_OBJECTS = 128;
    private static final int MAX_PATIENCE = 4096;
    private static final int RECENT_CLASSES = 256;
    private static final Field[] NONE = {};

    /** For each class, the fields that have led to such an object. Shared by all workers. */
    private static final ClassValue<AtomicReference<Field[]>> CARRYING = new ClassValue<>() {
        @Override
        protected AtomicReference<Field[]> computeValue(Class<?> type) {
            return new AtomicReference<>(NONE);
        }
    };

    private static volatile boolean anyLearnt;

    /** In front of {@link #CARRYING}, whose look-up is too slow for every event that is sent. */
    private final @Nullable RecentPaths[] recents = new RecentPaths[RECENT_CLASSES];

    private int patience = 1;
    private int untilSearch;
    private int budget;

    private record RecentPaths(Class<?> type, AtomicReference<Field[]> fields) {}

    /** One step of a search, with the way back to its start. */
    private record PathStep(
            Object object, @Nullable Field via, @Nullable PathStep from) {}

    /** Called at a rendezvous over {@code object}. Searches that find nothing become ever rarer. */
    @OutOfLine
    public void met(Runnable action, Object object) {
        if (!(object instanceof LogicalProcess) && --untilSearch <= 0) {
            PathStep found = search(action, object instanceof Tag tag ? tag.get() : object);
            patience = found != null ? 1 : Math.min(MAX_PATIENCE, 2 * patience);
            untilSearch = found != null && !learn(found) ? 64 : patience;
        }
    }

    /** Whether an object is one that this action carries. */
    public static boolean carries(Runnable action, Object object) {
        return search(action, object instanceof Tag tag ? tag.get() : object) != null;
    }

    private static @Nullable PathStep search(Object action, @Nullable Object wanted) {
        List<PathStep> steps = new ArrayList<>(List.of(new PathStep(action, null, null)));
        for (int i = 0; i < steps.size() && i < MAX_OBJECTS; i++) {
            PathStep step = steps.get(i);
            if (step.object() == wanted) {
                return step;
            } else if (step.object() instanceof Object[] elements) {
                for (int index = 0; index < Math.min(elements.length, MAX_OBJECTS / 8); index++) {
                    add(steps, elements[index], null, step);
                }
            } else {
                Field[] fields = ObjectGraph.fields(step.object().getClass());
                ObjectGraph.forEachValue(step.object(), fields, (field, value) -> add(steps, value, field, step));
            }
        }
        return null;
    }

    private static void add(List<PathStep> steps, @Nullable Object object, @Nullable Field via, PathStep from) {
        if (object != null && mayTravel(object)) {
            steps.add(new PathStep(object, via, from));
        }
    }

    private static boolean mayTravel(Object object) {
        return !(object instanceof LogicalProcess)
                && !(object instanceof Tracked tracked
                        && tracked.weft$owner() instanceof SharedReadOnlyOwner sharedOwner
                        && sharedOwner.shared);
    }

    /** Returns whether any of the way was new. */
    private static boolean learn(PathStep found) {
        boolean learnt = !anyLearnt;
        for (PathStep step = found; step.from() != null; step = step.from()) {
            AtomicReference<Field[]> known = CARRYING.get(step.from().object().getClass());
            Field[] fields = Objects.requireNonNull(known.get());
            if (step.via() != null && !Arrays.asList(fields).contains(step.via())) {
                Field[] more = Arrays.copyOf(fields, fields.length + 1);
                more[fields.length] = step.via();
                learnt |= known.compareAndSet(fields, more);
            }
        }
        anyLearnt = true;
        return learnt;
    }

    /** Whether {@link #forEach} may find anything. */
    public boolean mayCarry(Runnable action) {
        return anyLearnt
                && !(action instanceof LogicalProcess)
                && (action instanceof Tracked || carrying(action.getClass()).length > 0);
    }

    private Field[] carrying(Class<?> type) {
        int slot = type.hashCode() & (RECENT_CLASSES - 1);
        RecentPaths recent = recents[slot];
        if (recent == null || recent.type != type) {
            recent = new RecentPaths(type, CARRYING.get(type));
            recents[slot] = recent;
        }
        return Objects.requireNonNull(recent.fields.get());
    }

    /** Visits the objects that are likely to travel with an action. */
    @OutOfLine
    public void forEach(Runnable action, Consumer<Tracked> visitor) {
        budget = MAX_OBJECTS;
        visit(action, visitor);
    }

    @OutOfLine
    private void visit(@Nullable Object object, Consumer<Tracked> visitor) {
        if (object == null || object instanceof LogicalProcess || --budget < 0) {
            return;
        } else if (object.getClass().isArray()) {
            visitArray(object, visitor);
            return;
        }
        if (!object.getClass().isHidden() && object instanceof Tracked tracked) {
            visitor.accept(tracked);
        }
        for (Field field : carrying(object.getClass())) {
            visit(ObjectGraph.valueOf(object, field), visitor);
        }
    }

    private void visitArray(Object array, Consumer<Tracked> visitor) {
        Tag tag = SideTable.mayHold(array, ArrayCells.length(array)) ? SideTable.find(array) : null;
        if (tag != null) {
            visitor.accept(tag);
        }
        if (array instanceof Object[] elements) {
            for (int i = 0; i < elements.length && budget > 0; i++) {
                visit(elements[i], visitor);
            }
        }
    }
}
