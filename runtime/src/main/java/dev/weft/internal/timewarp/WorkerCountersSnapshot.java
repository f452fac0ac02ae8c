package dev.weft.internal.timewarp;

import java.util.Arrays;

/**
 * What the workers had done by some moment. They are read without synchronisation, for an estimate.
 *
 * @param idleNanos for each worker; so are the counts
 */
@SuppressWarnings("ArrayRecordComponent")
record WorkerCountersSnapshot(long nanos, long[] committed, long[] executed, long[] idleNanos) {
    static WorkerCountersSnapshot of(WorkerPool pool) {
        long[] committed = new long[pool.active];
        long[] executed = new long[pool.active];
        long[] idleNanos = new long[pool.active];
        for (int i = 0; i < pool.active; i++) {
            committed[i] = pool.workers[i].history.committed;
            executed[i] = pool.workers[i].executed;
            idleNanos[i] = pool.workers[i].idleNanos;
        }
        return new WorkerCountersSnapshot(System.nanoTime(), committed, executed, idleNanos);
    }

    long committedSince(WorkerCountersSnapshot before) {
        return sum(committed) - sum(before.committed);
    }

    long executedSince(WorkerCountersSnapshot before) {
        return sum(executed) - sum(before.executed);
    }

    private static long sum(long[] counts) {
        long sum = 0;
        for (long count : counts) {
            sum += count;
        }
        return sum;
    }

    long[] committedByWorkerSince(WorkerCountersSnapshot before) {
        long[] counts = new long[committed.length];
        Arrays.setAll(counts, worker -> committed[worker] - before.committed[worker]);
        return counts;
    }

    /** Returns the time that each worker spent on events that were committed. */
    double[] usefulNanosSince(WorkerCountersSnapshot before) {
        double[] useful = new double[committed.length];
        for (int i = 0; i < useful.length; i++) {
            double busy = Math.max(0, nanos - before.nanos - (idleNanos[i] - before.idleNanos[i]));
            double share = (committed[i] - before.committed[i]) / (1.0 + executed[i] - before.executed[i]);
            useful[i] = busy * Math.min(1, share);
        }
        return useful;
    }
}
