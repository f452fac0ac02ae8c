package dev.weft.internal.kernel;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.History;
import dev.weft.internal.report.Counters;

/** Turns the speculative state of paused workers into a committed one, at a chosen event. */
final class CommitBarrier {
    private final WorkerPool pool;
    private final Timeline timeline;
    private final Counters totals;

    /** The events that workers have committed and that the timeline has counted. */
    private long counted;

    CommitBarrier(WorkerPool pool, Timeline timeline, Counters totals) {
        this.pool = pool;
        this.timeline = timeline;
        this.totals = totals;
    }

    /** Returns the events that workers have committed since the last barrier. Any thread may ask, for an estimate. */
    long uncounted() {
        long committed = -counted;
        for (Worker worker : pool.workers) {
            committed += worker.history.committed;
        }
        return committed;
    }

    /** Counts what the workers have committed, where a failure keeps the state from being settled. */
    void countUnsettled() {
        long count = uncounted();
        timeline.committedEvents += count;
        counted += count;
        timeline.now = count > 0 ? Math.max(timeline.now, pool.committedTime()) : timeline.now;
    }

    /** Delivers all mail and returns the exact GVT. */
    ScheduledEvent deliverAll() {
        for (boolean moved = true; moved; ) {
            moved = false;
            for (Worker worker : pool.workers) {
                moved |= worker.router.receive() || !worker.router.pendingAntiMessages.isEmpty();
                worker.retractAnnihilated();
                moved |= worker.router.flush();
            }
        }
        ScheduledEvent earliest = pool.partition.peek();
        while (earliest != null && earliest.dead()) {
            pool.partition.remove(earliest);
            earliest = pool.partition.peek();
        }
        return earliest == null ? pool.gvt.maxKey : earliest;
    }

    void pauseAndSettleAfter(ScheduledEvent last) {
        pool.pause();
        deliverAll();
        settleAfter(last);
    }

    /** Undoes every execution after {@code last}, and commits the others. Their effects must have been run. */
    void settleAfter(ScheduledEvent last) {
        for (Worker worker : pool.workers) {
            worker.history.forEachLive(event -> {
                if (last.before(event)) {
                    worker.rollback.retract(event, event);
                    worker.locks.releaseAll();
                }
            });
        }
        deliverAll();
        long committed = 0;
        for (Worker worker : pool.workers) {
            History history = worker.history;
            history.shed();
            history.collect(pool.gvt.maxKey, true);
            committed += history.committed;
            timeline.now = Math.max(timeline.now, history.lastCommittedTime);

            worker.router.takeEarliestSent();
            totals.take(worker.counters);
        }
        timeline.committedEvents += committed - counted;
        counted = committed;
        timeline.limbo = timeline.limbo.settle();
        timeline.approximations.rebuildAll();
    }
}
