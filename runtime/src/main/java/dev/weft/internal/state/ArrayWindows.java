package dev.weft.internal.state;

import dev.weft.internal.jit.OutOfLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Leases the elements of arrays that are on other nodes, and remembers the last few ranges that need no more asking. */
public final class ArrayWindows {
    private static final int SLOTS = 4;
    private static final long ALL = Integer.MAX_VALUE;

    private final AccessTracker tracker;
    private final Leases leases;
    private final @Nullable Object[] arrays = new Object[SLOTS];

    /** Null for an array that is this node's own. */
    private final @Nullable Tag[] tags = new Tag[SLOTS];

    /** For each slot the range that may be read, then the one that may be written. */
    private final long[] ranges = new long[2 * SLOTS];

    private int victim;

    ArrayWindows(AccessTracker tracker, Leases leases) {
        this.tracker = tracker;
        this.leases = leases;
    }

    public void reset() {
        Arrays.fill(arrays, null);
        Arrays.fill(tags, null);
    }

    /** Before elements are used. Returns false if they are left to the {@link ArrayTracker}. */
    public boolean cover(Object array, int length, int from, int to, boolean writing) {
        int slot = 0;
        while (slot < SLOTS && arrays[slot] != array) {
            slot++;
        }
        if (slot == SLOTS) {
            if (!(writing ? SideTable.mayHold(array, length) : SideTable.mayGuardReads(array, length))) {
                return tracker.nonSpeculative;
            }
            slot = open(array);
        }
        Tag tag = tags[slot];
        if (tag == null) {
            return tracker.nonSpeculative;
        }
        long range = ranges[2 * slot + (writing ? 1 : 0)];
        if (from < (int) (range >>> Integer.SIZE) || to > (int) range) {
            widen(slot, tag, array, Math.max(0, from), Math.min(to, length), writing);
        }
        return true;
    }

    @OutOfLine
    private int open(Object array) {
        Tag tag = SideTable.find(array);
        if (tag != null && !tracker.nonSpeculative && tag.weft$stamp() != tracker.stamp()) {
            tracker.reach(tag, false);
        }
        int slot = victim++ & (SLOTS - 1);
        arrays[slot] = array;
        tags[slot] = tag != null && (tracker.nonSpeculative || tag.weft$owner() instanceof RemoteOwner) ? tag : null;
        ranges[2 * slot] = tag == null || tag.weft$owner() instanceof RemoteOwner ? 0 : ALL;
        ranges[2 * slot + 1] = 0;
        tracker.untidy = true;
        return slot;
    }

    @OutOfLine
    private void widen(int slot, Tag tag, Object array, int from, int to, boolean writing) {
        if (from < to) {
            long range = leases.lease(tag, from, to, writing);
            // Making room for the elements may have reset the slots.
            if (arrays[slot] == array) {
                ranges[2 * slot + (writing ? 1 : 0)] = range;
            }
        }
    }
}
