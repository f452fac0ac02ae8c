package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.History;
import dev.weft.internal.report.Counters;

/** Turns the speculative state of paused workers into a committed one, at a chosen event. */
final class Settlement {
    private final Crew crew;
    private final Timeline timeline;
    private final Counters totals;

    /** The events that workers have committed and that the timeline has counted. */
    private long counted;

    Settlement(Crew crew, Timeline timeline, Counters totals) {
        this.crew = crew;
        this.timeline = timeline;
        this.totals = totals;
    }

    /** Returns the events that workers have committed since the last settlement. Any thread may ask, for an estimate. */
    long uncounted() {
        long committed = -counted;
        for (Worker worker : crew.workers) {
            committed += worker.history.committed;
        }
        return committed;
    }

    /** Delivers all mail and returns the exact GVT. */
    Occurrence deliverAll() {
        for (boolean moved = true; moved; ) {
            moved = false;
            for (Worker worker : crew.workers) {
                moved |= worker.router.receive() || !worker.router.pendingAntiMessages.isEmpty();
                worker.retractAnnihilated();
                moved |= worker.router.flush();
            }
        }
        Occurrence earliest = crew.partition.peek();
        while (earliest != null && earliest.dead()) {
            crew.partition.remove(earliest);
            earliest = crew.partition.peek();
        }
        return earliest == null ? crew.gvt.dusk : earliest;
    }

    void pauseAndSettleAfter(Occurrence last) {
        crew.pause();
        deliverAll();
        settleAfter(last);
    }

    /** Undoes every execution after {@code last}, and commits the others. Their effects must have been run. */
    void settleAfter(Occurrence last) {
        for (Worker worker : crew.workers) {
            worker.history.forEachLive(event -> {
                if (last.before(event)) {
                    worker.rollback.retract(event, event);
                    worker.locks.releaseAll();
                }
            });
        }
        deliverAll();
        long committed = 0;
        for (Worker worker : crew.workers) {
            History history = worker.history;
            history.shed();
            history.collect(crew.gvt.dusk, true);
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
