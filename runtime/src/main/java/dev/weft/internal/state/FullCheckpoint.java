package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import dev.weft.internal.undo.UndoLog;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Saves a process's whole state at once, so that the write barriers which follow find nothing to do. What the walk
 * misses, such as an object that only a pending event reaches, is still saved by its barrier.
 */
public final class FullCheckpoint extends Journal {
    private final Deque<Object> open = new ArrayDeque<>();

    /**
     * Saves what the running event's process owns, apart from non-core state.
     *
     * @param budget the most {@link UndoLog#work} to spend
     * @return whether that was enough
     */
    @OutOfLine
    public boolean take(Object process, AccessTracker tracker, long budget) {
        long start = tracker.log.work();
        open.push(process);
        while (!open.isEmpty() && tracker.log.work() - start <= budget) {
            Object object = open.pop();
            if (object.getClass().isArray()) {
                saveArray(object, tracker);
            } else if (object instanceof Tracked tracked
                    && tracked.weft$owner() == tracker.home()
                    && tracked.weft$stamp() != tracker.stamp()
                    && tracked.weft$stamp() >= 0) {
                tracker.save(tracked);
                tracked.weft$references(this);
            }
        }
        boolean whole = open.isEmpty();
        open.clear();
        return whole;
    }

    /** An array with no tag has one holder, which was just saved; so it is this process's, and is met only once. */
    private void saveArray(Object array, AccessTracker tracker) {
        int length = ArrayCells.length(array);
        if (length == 0 || SideTable.tagOf(array, length) != null) {
            return;
        }
        if (tracker.arrays.canKeepCovered()) {
            tracker.arrays.writeRange(array, 0, length);
        }
        if (array instanceof Object[] elements) {
            for (Object element : elements) {
                putReference(element);
            }
        }
    }

    @Override
    public void putReference(@Nullable Object reference) {
        if (reference != null && !(reference instanceof Number || reference instanceof String)) {
            open.push(reference);
        }
    }

    @Override
    public void putBits(long bits) {
        throw new UnsupportedOperationException("only references are put");
    }

    @Override
    public long takeBits() {
        throw new UnsupportedOperationException("nothing is kept");
    }

    @Override
    public @Nullable Object takeReference() {
        throw new UnsupportedOperationException("nothing is kept");
    }
}
