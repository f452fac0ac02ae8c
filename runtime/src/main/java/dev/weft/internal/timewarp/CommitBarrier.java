package dev.weft.internal.timewarp;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.History;
import dev.weft.internal.stats.Counters;

/** Turns the speculative state of paused workers into a committed one, at a chosen event. */
final class CommitBarrier {
    private final WorkerPool pool;
    private final SimulationState simulation;
    private final Counters totals;

    /** The events that workers have committed and that the simulation has counted. */
    private long counted;

    CommitBarrier(WorkerPool pool, SimulationState simulation, Counters totals) {
        this.pool = pool;
        this.simulation = simulation;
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
        simulation.committedEvents += count;
        counted += count;
        simulation.now = count > 0 ? Math.max(simulation.now, pool.committedTime()) : simulation.now;
    }

    /** Delivers all messages and returns the exact GVT. */
    ScheduledEvent deliverAll() {
        for (boolean moved = true; moved; ) {
            moved = false;
            for (Worker worker : pool.workers) {
                moved |= worker.router.receive() || !worker.router.pendingAntiMessages.isEmpty();
                worker.retractAnnihilated();
                moved |= worker.router.flush();
            }
        }
        ScheduledEvent earliest = pool.workerQueues.peek();
        while (earliest != null && earliest.dead()) {
            pool.workerQueues.remove(earliest);
            earliest = pool.workerQueues.peek();
        }
        return earliest == null ? pool.gvt.maxKey : earliest;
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
            assert history.size == 0 : "an execution is neither committed nor undone";
            committed += history.committed;
            simulation.now = Math.max(simulation.now, history.lastCommittedTime);

            worker.router.takeEarliestSent();
            totals.take(worker.counters);
        }
        simulation.committedEvents += committed - counted;
        counted = committed;
        if (simulation.fifo != null) {
            simulation.fifo.rankAll();
        }
        simulation.unresolvedOwner = simulation.unresolvedOwner.settle();
        simulation.interceptor.onCommit();
    }
}
