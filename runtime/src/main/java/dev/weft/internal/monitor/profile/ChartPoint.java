package dev.weft.internal.monitor.profile;

import dev.weft.internal.stats.ProgressSnapshot;

/**
 * One point of the charts. Times and counts are totals up to it, so dropping a point loses nothing but detail.
 *
 * @param wallNanos the time spent in runs
 * @param aloneNanos the part of that in which the calling thread ran events
 * @param busyNanos for each worker
 * @param intervals the sum of the checkpoint intervals of the incremental and full events
 */
@SuppressWarnings("ArrayRecordComponent")
public record ChartPoint(
        long wallNanos,
        ProgressSnapshot reading,
        long heapBytes,
        long usedBytes,
        long aloneNanos,
        long[] busyNanos,
        long incrementalEvents,
        long fullEvents,
        long intervals) {

    /** The first moments may know of no worker yet. */
    public long busyNanosSince(ChartPoint before, int worker) {
        return Math.max(0, busyNanosOf(worker) - before.busyNanosOf(worker));
    }

    private long busyNanosOf(int worker) {
        return worker < busyNanos.length ? busyNanos[worker] : 0;
    }
}
