package dev.weft.internal.cluster.speculation;

import dev.weft.internal.options.Options;
import dev.weft.internal.stats.Counter;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;

/**
 * Chooses how one node prefetches (Principe, 2022). Without prefetch it measures the faults of a rendezvous, whose mean
 * is how much to prefetch. A mode stays while it leaves at most {@link #ALPHA} of the faults that follow the first.
 * Otherwise the next is tried, and after the last none. Now and then it goes back to none, to measure again. Any thread
 * may use it.
 */
final class PrefetchPolicy {
    static final double ALPHA = 0.2;

    /** A mode is judged after so many rendezvous, or so many faults. */
    static final int WINDOW = 32;

    /** One rendezvous that measures is not left to wait for more faults than this. */
    static final int ENOUGH_FAULTS = 128;

    private static final int WINDOW_FAULTS = 1024;
    private static final int DEFAULT_COUNT = 64;
    private static final int MAX_COUNT = 1 << 14;
    private static final long MIN_PERIOD_NANOS = 2_000_000_000;

    /** Measuring takes at most one part in so many of the time. */
    private static final int PERIODS_PER_MEASURE = 100;

    private final boolean autonomic;
    private final ObjLongConsumer<Counter> times;
    private final LongSupplier clock;
    private Options.Prefetch mode;
    private int count = DEFAULT_COUNT;
    private double minorFaultsUnaided;
    private int rendezvous;
    private long faults;
    private long waitedNanos;
    private long countedNanos;
    private long reviewNanos;

    PrefetchPolicy(Options.Prefetch option, ObjLongConsumer<Counter> times, LongSupplier clock) {
        this.times = times;
        this.clock = clock;
        autonomic = option == Options.Prefetch.AUTO;
        mode = autonomic ? Options.Prefetch.NONE : option;
        reviewNanos = clock.getAsLong();
    }

    synchronized Options.Prefetch mode() {
        return mode;
    }

    /** Returns the mode for the next fault of a rendezvous that began in {@code first}. */
    Options.Prefetch modeAfter(Options.Prefetch first, int earlierFaults) {
        return autonomic && first == Options.Prefetch.NONE && earlierFaults >= ENOUGH_FAULTS
                ? Options.Prefetch.CLUSTERED
                : first;
    }

    /** How many parts to ask for. It doubles with each fault of one rendezvous, which may be far above the mean. */
    synchronized int count(int earlierFaults) {
        return (int) Math.min(MAX_COUNT, (long) count << Math.min(earlierFaults, Integer.SIZE));
    }

    synchronized void resume() {
        countedNanos = clock.getAsLong();
    }

    synchronized void pause() {
        long nowNanos = clock.getAsLong();
        Counter counter = switch (mode) {
            case CLUSTERED -> Counter.PREFETCH_CLUSTERED;
            case SCATTERED -> Counter.PREFETCH_SCATTERED;
            case NONE, AUTO -> Counter.PREFETCH_NONE;
        };
        times.accept(counter, nowNanos - countedNanos);
        countedNanos = nowNanos;
    }

    /** Takes the faults of a rendezvous that ran to its end in one mode, and the time that they took. */
    synchronized void record(Options.Prefetch used, int itsFaults, long nanos) {
        if (!autonomic || used != mode) {
            return;
        }
        rendezvous++;
        faults += itsFaults;
        waitedNanos += nanos;
        if (rendezvous >= WINDOW || faults >= WINDOW_FAULTS) {
            Options.Prefetch next = judge((double) faults / rendezvous - 1, clock.getAsLong());
            pause();
            mode = next;
            rendezvous = 0;
            faults = 0;
            waitedNanos = 0;
        }
    }

    private Options.Prefetch judge(double minorFaults, long nowNanos) {
        boolean due = nowNanos - reviewNanos >= 0;
        if (mode != Options.Prefetch.NONE) {
            boolean pays = minorFaults <= ALPHA * minorFaultsUnaided;
            return due || (!pays && mode == Options.Prefetch.SCATTERED)
                    ? Options.Prefetch.NONE
                    : pays ? mode : Options.Prefetch.SCATTERED;
        } else if (!due || minorFaults == 0) {
            return mode;
        }
        minorFaultsUnaided = minorFaults;
        count = (int) Math.ceil(minorFaults + 1);
        reviewNanos = nowNanos + Math.max(MIN_PERIOD_NANOS, PERIODS_PER_MEASURE * waitedNanos);
        return Options.Prefetch.CLUSTERED;
    }
}
