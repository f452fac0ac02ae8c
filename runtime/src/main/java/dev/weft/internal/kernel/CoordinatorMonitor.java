package dev.weft.internal.kernel;

import dev.weft.internal.event.Timeline;
import dev.weft.internal.flight.Events;
import dev.weft.internal.flight.Flight;
import dev.weft.internal.placement.Balancer;
import dev.weft.internal.profile.Profile;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.Reading;
import dev.weft.internal.report.SlowPath;
import org.jspecify.annotations.Nullable;

/** Tells the report and the flight recorder what the coordinator does, and gives the workers their profilers. */
final class CoordinatorMonitor {
    /** How often to look for a recording that has begun. */
    private static final long LOOK_NANOS = 20_000_000;

    private final WorkerPool pool;
    private final Timeline timeline;
    private final CommitBarrier commitBarrier;
    private final Balancer balancer;
    private final Counters totals;
    private final @Nullable Profile profile;
    private boolean probing;
    private long lookedNanos = System.nanoTime();

    /** The open {@link Events.Pause}. A field of that type could make reflection load it. */
    private @Nullable Object pause;

    private long eventsAtPause;

    // As last recorded.
    private long rebindings;
    private long regroupings;
    private long migrations;

    CoordinatorMonitor(
            WorkerPool pool,
            Timeline timeline,
            CommitBarrier commitBarrier,
            Balancer balancer,
            Counters totals,
            @Nullable Profile profile) {
        this.pool = pool;
        this.timeline = timeline;
        this.commitBarrier = commitBarrier;
        this.balancer = balancer;
        this.totals = totals;
        this.profile = profile;
    }

    /** Any thread may ask, for an estimate. */
    Reading read() {
        long committed = timeline.committedEvents + commitBarrier.uncounted();
        long undone = totals.undoneEvents;
        for (Worker worker : pool.workers) {
            undone += worker.counters.undoneEvents;
        }
        return new Reading(
                time(), committed, undone, timeline.agenda.size(), balancer.groups(), balancer.groupedProcesses());
    }

    private double time() {
        return Math.max(timeline.now, pool.committedTime());
    }

    /** Is called with the workers paused, before each phase of speculation. */
    void cycleStarts(int workers) {
        stretchEnds();
        if (!probing && (isRecording() || profile != null)) {
            probing = true;
            for (Worker worker : pool.workers) {
                worker.monitor.listener = new WorkerProfiler(worker, profile);
            }
        }
        if (profile != null) {
            profile.cycleStarts(workers);
        }
    }

    /** Is called now and then while the workers run. Returns true if a recording has begun and they need profilers. */
    boolean wantsPause() {
        if (!isRecording()) {
            return false;
        }
        recordPlacement();
        return !probing;
    }

    private boolean isRecording() {
        if (System.nanoTime() - lookedNanos > LOOK_NANOS) {
            lookedNanos = System.nanoTime();
            Flight.look();
        }
        return Flight.isOn();
    }

    /**
     * Is called once the workers have paused.
     *
     * @param chosen whether events will run one at a time by the choice of {@code engine=auto}, and not because of {@code path}
     */
    void stretchStarts(@Nullable SlowPath path, boolean chosen) {
        if (profile != null) {
            profile.stretchStarts(path, chosen);
        }
        if (Flight.isOn()) {
            Events.Pause event = new Events.Pause();
            event.time = timeline.now;
            event.cause = chosen ? "one thread may be faster" : path != null ? path.cause() : "upkeep";
            event.where = chosen || path == null ? null : path.where();
            event.begin();
            pause = event;
            eventsAtPause = timeline.committedEvents;
        }
    }

    /** Is called when the rest of the run must be sequential. */
    void speculationEnds() {
        if (profile != null) {
            profile.speculationEnds();
        }
    }

    void kernelLeaves() {
        stretchEnds();
        if (Flight.isOn()) {
            recordPlacement();
        }
    }

    private void stretchEnds() {
        if (pause != null) {
            Events.Pause event = (Events.Pause) pause;
            pause = null;
            event.events = timeline.committedEvents - eventsAtPause;
            event.commit();
        }
    }

    private void recordPlacement() {
        long moves = totals.migrations;
        for (Worker worker : pool.workers) {
            moves += worker.counters.migrations;
        }
        if (totals.rebindings + totals.regroupings + moves != rebindings + regroupings + migrations) {
            Events.Placement event = new Events.Placement();
            event.time = time();
            event.workers = pool.active;
            event.groups = balancer.groups();
            event.rebindings = totals.rebindings - rebindings;
            event.regroupings = totals.regroupings - regroupings;
            event.migrations = moves - migrations;
            event.commit();
            rebindings = totals.rebindings;
            regroupings = totals.regroupings;
            migrations = moves;
        }
    }
}
