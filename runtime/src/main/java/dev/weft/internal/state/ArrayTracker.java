package dev.weft.internal.state;

import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import org.jspecify.annotations.Nullable;

/**
 * The running event's access to arrays. It remembers the last few, saves single elements while writes are sparse, and
 * switches to one copy once that is cheaper.
 */
public final class ArrayTracker {
    /** How many copied arrays one checkpoint remembers from event to event. */
    public static final int KEPT_COVERED = 5;

    private static final int SLOTS = 8;
    private static final int NO_PLACE = -1;
    private static final int READ_ONLY = -1;
    private static final int COVERED = Integer.MAX_VALUE;

    /** Copying this many elements costs about as much as saving one. */
    static final int COPY_ADVANTAGE = 16;

    static final int ALWAYS_SINGLE = 3;
    private static final int MAX_SAMPLING_GAP = 63;

    private final AccessTracker tracker;
    private final WriteDensity density = new WriteDensity();
    private final @Nullable Object[] arrays = new Object[SLOTS];

    /** For each array, how many elements were saved, or {@link #READ_ONLY} or {@link #COVERED}. */
    private final int[] saved = new int[SLOTS];

    /** For each array, the place in a hot loop that writes it, or {@link #NO_PLACE}. */
    private final int[] places = new int[SLOTS];

    private int used;
    private int victim;
    private int samplingGap = ALWAYS_SINGLE;

    ArrayTracker(AccessTracker tracker) {
        this.tracker = tracker;
    }

    void reset() {
        used = 0;
        density.eventEnded();
        samplingGap = ALWAYS_SINGLE;
    }

    boolean canKeepCovered() {
        return used < KEPT_COVERED;
    }

    /** Lists the arrays that need no more saving for this checkpoint, followed by nulls. */
    @OutOfLine
    public void keepCovered(@Nullable Object[] kept) {
        int count = 0;
        for (int slot = 0; slot < used && count < kept.length; slot++) {
            if (saved[slot] == COVERED && kept[count++] != arrays[slot]) {
                kept[count - 1] = arrays[slot];
            }
        }
        for (; count < kept.length && kept[count] != null; count++) {
            kept[count] = null;
        }
    }

    void resume(@Nullable Object[] kept) {
        for (Object array : kept) {
            if (array == null) {
                return;
            }
            remember(array, COVERED);
        }
    }

    @OutOfLine
    public void read(Object array, int length, int from, int to) {
        if (!isLeased(array, length, from, to, false) && find(array) < 0 && SideTable.mayGuardReads(array, length)) {
            Tag tag = tracker.loose.contains(array) ? null : SideTable.tagOf(array, length);
            if (tag != null) {
                tracker.read(tag);
            }
            remember(array, READ_ONLY);
        }
    }

    @OutOfLine
    public void write(Object array, int index) {
        int length = ArrayCells.length(array);
        if (index >= 0 && index < length && !isLeased(array, length, index, index + 1, true)) {
            int slot = open(array, length);
            if (!coverIfDense(slot, array, length, sample(length))) {
                ArrayCells.saveElement(array, index, tracker.log);
            }
        }
    }

    /** Before a hot loop writes an element that exists. Returns whether the array needs no more saving. */
    boolean write(Object array, int length, int index, int place) {
        int slot = open(array, length);
        if (expect(slot, array, length, places[slot] == NO_PLACE ? place : places[slot])
                || coverIfDense(slot, array, length, sample(length))) {
            return true;
        }
        ArrayCells.saveElement(array, index, tracker.log);
        return false;
    }

    /** Before a hot loop that may write an array of the running process. Returns whether it needs no more saving. */
    boolean expect(Object array, int length, int place) {
        return expect(open(array, length), array, length, place);
    }

    private boolean expect(int slot, Object array, int length, int place) {
        places[slot] = place;
        if (saved[slot] != COVERED && density.shouldCopy(place, array, length)) {
            cover(slot, array, length);
        }
        return saved[slot] == COVERED;
    }

    @OutOfLine
    public void writeRange(Object array, int start, int to) {
        int length = ArrayCells.length(array);
        // A loop may start before the array, catch what that throws, and go on into it.
        int from = Math.max(0, start);
        int count = Math.min(to, length) - from;
        if (to > from && count > 0 && !isLeased(array, length, from, from + count, true)) {
            int slot = open(array, length);
            if (count == length && saved[slot] != COVERED) {
                cover(slot, array, length);
            } else if (!coverIfDense(slot, array, length, 1 + count / COPY_ADVANTAGE)) {
                ArrayCells.saveRange(array, from, count, tracker.log);
            }
        }
    }

    /** Before elements move within an array. Moving them back undoes most of that, so only the rest is saved. */
    @OutOfLine
    public void shift(Object array, int from, int to, int count) {
        int length = ArrayCells.length(array);
        if (from < 0 || to < 0 || count <= 0 || count > length - Math.max(from, to)) {
            return;
        }
        int distance = Math.abs(to - from);
        if (isLeased(array, length, from, from + count, false) || count < COPY_ADVANTAGE || distance > count / 4) {
            writeRange(array, to, to + count);
        } else if (!coverIfDense(open(array, length), array, length, 2 + distance / COPY_ADVANTAGE)) {
            ArrayCells.saveRange(array, to < from ? to : from + count, distance, tracker.log);
            ArrayCells.saveShift(array, from, to, count, tracker.log);
        }
    }

    /** Returns how many writes this one stands for. The gap to the next is short enough to find a dense array in good time. */
    private int sample(int length) {
        if (tracker.unsampledWrites >= 0) {
            return 1;
        }
        int writes = 1 + samplingGap;
        // An even gap, so that a loop which writes two arrays in turn has both sampled.
        samplingGap = Math.min(MAX_SAMPLING_GAP, 1 + ALWAYS_SINGLE + length / (4 * COPY_ADVANTAGE)) & ~1;
        tracker.unsampledWrites = samplingGap;
        return Math.min(writes, 1 + samplingGap + ALWAYS_SINGLE);
    }

    private boolean isLeased(Object array, int length, int from, int to, boolean writing) {
        ArrayWindows windows = tracker.windows;
        return ClusterMode.ON && windows != null && windows.cover(array, length, from, to, writing);
    }

    private boolean coverIfDense(int slot, Object array, int length, int cost) {
        if (saved[slot] == COVERED) {
            tracker.covered = array;
            return true;
        }
        saved[slot] += cost;
        if (WriteDensity.isWorthCopying(saved[slot], length)) {
            if (places[slot] != NO_PLACE) {
                WriteDensity.foundDense(places[slot], length);
            }
            cover(slot, array, length);
            return true;
        }
        return false;
    }

    @OutOfLine
    private void cover(int slot, Object array, int length) {
        ArrayCells.saveRange(array, 0, length, tracker.log);
        saved[slot] = COVERED;
        tracker.covered = array;
    }

    /** Returns the slot of an array that the event may write. */
    private int open(Object array, int length) {
        int slot = find(array);
        if (slot >= 0 && saved[slot] != READ_ONLY) {
            return slot;
        }
        int state = tracker.loose.contains(array) ? COVERED : acquire(array, length);
        // A rendezvous may have run a model's callback, which uses slots too.
        if (slot < 0 || arrays[slot] != array) {
            return remember(array, state);
        }
        saved[slot] = state;
        return slot;
    }

    @OutOfLine
    private int acquire(Object array, int length) {
        Tag tag = SideTable.tagOf(array, length);
        if (tag == null) {
            return 0;
        } else if (tag.weft$stamp() == tracker.stamp()) {
            return COVERED;
        }
        tracker.acquire(tag, true);
        tag.written(tracker.stamp());
        return tag.weft$stamp() < 0 && NonCoreState.spares(tag, tracker) ? COVERED : 0;
    }

    private int find(Object array) {
        for (int slot = 0; slot < used; slot++) {
            if (arrays[slot] == array) {
                return slot;
            }
        }
        return -1;
    }

    private int remember(Object array, int state) {
        int slot = used < SLOTS ? used++ : victim++ & (SLOTS - 1);
        arrays[slot] = array;
        saved[slot] = state;
        places[slot] = NO_PLACE;
        tracker.untidy = true;
        return slot;
    }
}
