package dev.weft.internal.timewarp;

import dev.weft.internal.placement.Balancer;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.spi.WorkDone;

/** Measures the workers of one JVM: all together for {@code engine=auto}, and each by itself for the balancer. The coordinator owns it. */
final class LoadMeter {
    private final WorkerPool pool;
    private final Balancer balancer;
    private final Counters totals;
    private WorkerCountersSnapshot taken;
    private long lockHandOvers;
    private WorkerCountersSnapshot balanced;

    LoadMeter(WorkerPool pool, Balancer balancer, Counters totals) {
        this.pool = pool;
        this.balancer = balancer;
        this.totals = totals;
        taken = WorkerCountersSnapshot.of(pool);
        balanced = taken;
    }

    /** Measures anew, as after a change in the number of workers. */
    void restart() {
        taken = WorkerCountersSnapshot.of(pool);
        balanced = taken;
    }

    WorkDone take() {
        WorkerCountersSnapshot before = taken;
        taken = WorkerCountersSnapshot.of(pool);
        long handOversBefore = lockHandOvers;
        lockHandOvers = totals.get(Counter.LOCK_HAND_OVERS);
        for (Worker worker : pool.workers) {
            lockHandOvers += worker.counters.get(Counter.LOCK_HAND_OVERS);
        }
        // A worker that waits for a core does not know that it is idle.
        double onCore = Math.min(1, pool.cores / (double) pool.active);
        double[] useful = taken.usefulNanosSince(before);
        for (int worker = 0; worker < useful.length; worker++) {
            useful[worker] *= onCore;
        }
        return new WorkDone(
                taken.nanos() - before.nanos(),
                taken.committedSince(before),
                taken.executedSince(before),
                useful,
                Math.max(0, lockHandOvers - handOversBefore),
                pool.committedTime());
    }

    /** Is asked now and then while the workers run. Returns whether they should pause for a rebinding. */
    boolean isUnbalanced() {
        if (pool.gvt.round().gvt.depth < 0) {
            // Start events run in the order of their ids, and say nothing about what follows.
            balanced = WorkerCountersSnapshot.of(pool);
            balancer.forget();
        }
        if (pool.active == 1 || System.nanoTime() - balanced.nanos() < balancer.periodNanos()) {
            return false;
        }
        WorkerCountersSnapshot before = balanced;
        balanced = WorkerCountersSnapshot.of(pool);
        return balancer.review(balanced.usefulNanosSince(before), balanced.committedByWorkerSince(before));
    }
}
