package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Brings the elements of a collection into the cache before a loop scans them or looks them up. A loop with barriers is so long that few of
 * its cache misses overlap, while those of the short loop here nearly all do. It times itself, and leaves alone a place in
 * the code whose elements it finds in the cache. It only loads, so it needs no lock. One worker owns it.
 */
@Isolated
public final class ScanPrefetcher implements Consumer<Object> {
    /** So many entries, with their keys and values, still fit a core's own cache. */
    public static final int MOST_LOOK_UPS = 512;

    private static final int PLACES = 256;
    private static final int FEWEST = 16;

    /** So many objects still fit a core's own cache. */
    private static final int MOST = 2048;

    private static final int LONGEST_GAP = 127;
    private static final int TIMING_GAP = 8;
    private static final double CACHED_NANOS = 1.5;
    private static final double CACHED_LOOK_UP_NANOS = 5;
    private static final double CACHED_TREE_NANOS = 15;
    private static final int CLOCK_NANOS = 60;

    private final LongSupplier clock;
    private final ArrayFields arrays = new ArrayFields(this);

    /** For each place, how many scans to let pass, and how many it let pass last. */
    private final byte[] untilNext = new byte[PLACES];

    private final byte[] gaps = new byte[PLACES];
    private boolean missed;
    private boolean timed;
    private int prefetches;

    // Of the look-ahead under way.
    private int lookAheadPlace;
    private long lookAheadStartNanos;

    /** Keeps the loads from being optimised away. */
    int checksum;

    /** @param clock gives nanoseconds */
    public ScanPrefetcher(LongSupplier clock) {
        this.clock = clock;
    }

    public void beforeScan(@Nullable Object collection, int place) {
        if (--untilNext[place & (PLACES - 1)] < 0) {
            prefetch(collection, place & (PLACES - 1));
        }
    }

    @OutOfLine
    private void prefetch(@Nullable Object collection, int place) {
        begin(place);
        if (collection instanceof Tracked tracked) {
            int entries = tracked.weft$touchableEntries();
            if (entries == 0) {
                tracked.weft$arrays(arrays);
            } else if (entries >= FEWEST) {
                touchEntries(tracked, Math.min(MOST_LOOK_UPS, entries));
            }
        }
        judge(place);
    }

    private void touchEntries(Tracked map, int count) {
        long startNanos = timed ? clock.getAsLong() : 0;
        checksum = map.weft$touchEntries(count);
        double cachedNanos = map instanceof TreeMap ? CACHED_TREE_NANOS : CACHED_LOOK_UP_NANOS;
        missed = !timed || clock.getAsLong() - startNanos > CLOCK_NANOS + cachedNanos * count;
    }

    /** Returns whether a loop should load the entries that it will look up. It then calls {@link #lookAheadEnds}, unless it fails. */
    public boolean lookAheadStarts(int place) {
        int slot = place & (PLACES - 1);
        if (--untilNext[slot] >= 0) {
            return false;
        }
        begin(slot);
        // One that never ends is seldom tried again.
        untilNext[slot] = LONGEST_GAP;
        lookAheadPlace = slot;
        lookAheadStartNanos = timed ? clock.getAsLong() : 0;
        return true;
    }

    public void lookAheadEnds(int count, int sum) {
        checksum = sum;
        missed = !timed || clock.getAsLong() - lookAheadStartNanos > CLOCK_NANOS + CACHED_LOOK_UP_NANOS * count;
        judge(lookAheadPlace);
    }

    private void begin(int place) {
        missed = false;
        // The clock costs as much as a few misses, so a place that has just missed is mostly taken to miss again.
        timed = gaps[place] > 0 || (++prefetches & (TIMING_GAP - 1)) == 0;
    }

    private void judge(int place) {
        // One scan in the cache says little: two events of a process often come close together.
        gaps[place] = (byte) (missed ? 0 : Math.min(LONGEST_GAP, gaps[place] + 1 + gaps[place] / 4));
        untilNext[place] = gaps[place] < 4 ? 0 : gaps[place];
    }

    @Override
    public void accept(Object array) {
        if (array instanceof Object[] elements && elements.length >= FEWEST) {
            int count = Math.min(MOST, elements.length);
            long startNanos = timed ? clock.getAsLong() : 0;
            checksum =
                    elements[0] instanceof Tracked first ? first.weft$touch(elements, count) : touch(elements, count);
            missed |= !timed || clock.getAsLong() - startNanos > CLOCK_NANOS + CACHED_NANOS * count;
        }
    }

    private static int touch(Object[] elements, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += elements[i] instanceof String ? 1 : 0;
        }
        return sum;
    }
}
