package dev.weft.internal.monitor;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.monitor.jfr.FlightEvents;
import dev.weft.internal.monitor.jfr.FlightRecording;
import dev.weft.internal.monitor.profile.Profile;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.spi.CoordinatorListener;
import dev.weft.internal.timewarp.spi.KernelStatus;
import org.jspecify.annotations.Nullable;

/** Tells the report and the flight recorder what the coordinator does, and gives the workers their profilers. */
public final class CoordinatorMonitor implements CoordinatorListener {
    /** How often to look for a recording that has begun. */
    private static final long LOOK_NANOS = 20_000_000;

    private final KernelStatus kernel;
    private final SimulationState simulation;
    private final Counters totals;
    private final @Nullable Profile profile;
    private boolean profiling;
    private long lookedNanos = System.nanoTime();

    /** The open {@link FlightEvents.Pause}. A field of that type could make reflection load it. */
    private @Nullable Object pause;

    private long eventsAtPause;

    // As last recorded.
    private long rebindings;
    private long regroupings;
    private long migrations;

    public CoordinatorMonitor(
            KernelStatus kernel, SimulationState simulation, Counters totals, @Nullable Profile profile) {
        this.kernel = kernel;
        this.simulation = simulation;
        this.totals = totals;
        this.profile = profile;
    }

    @Override
    public void cycleStarts(int workers) {
        stretchEnds();
        if (!profiling && (isRecording() || profile != null)) {
            profiling = true;
            kernel.listen(worker -> new WorkerProfiler(worker, profile));
        }
        if (profile != null) {
            profile.cycleStarts(workers);
        }
    }

    /** Returns true if a recording has begun, and the workers need profilers. */
    @Override
    public boolean wantsPause() {
        if (!isRecording()) {
            return false;
        }
        recordPlacement();
        return !profiling;
    }

    private boolean isRecording() {
        if (System.nanoTime() - lookedNanos > LOOK_NANOS) {
            lookedNanos = System.nanoTime();
            FlightRecording.look();
        }
        return FlightRecording.isOn();
    }

    @Override
    public void stretchStarts(@Nullable SlowPath path, boolean chosen) {
        if (profile != null) {
            profile.stretchStarts(path, chosen);
        }
        if (FlightRecording.isOn()) {
            FlightEvents.Pause event = new FlightEvents.Pause();
            event.time = simulation.now;
            event.cause = chosen ? "one thread may be faster" : path != null ? path.cause() : "upkeep";
            event.where = chosen || path == null ? null : path.where();
            event.begin();
            pause = event;
            eventsAtPause = simulation.committedEvents;
        }
    }

    @Override
    public void speculationEnds() {
        if (profile != null) {
            profile.speculationEnds();
        }
    }

    @Override
    public void kernelLeaves() {
        stretchEnds();
        if (FlightRecording.isOn()) {
            recordPlacement();
        }
    }

    private void stretchEnds() {
        if (pause != null) {
            FlightEvents.Pause event = (FlightEvents.Pause) pause;
            pause = null;
            event.events = simulation.committedEvents - eventsAtPause;
            event.commit();
        }
    }

    private void recordPlacement() {
        long moves = kernel.migrations();
        if (totals.get(Counter.REBINDINGS) + totals.get(Counter.REGROUPINGS) + moves
                != rebindings + regroupings + migrations) {
            FlightEvents.Placement event = new FlightEvents.Placement();
            ProgressSnapshot progress = kernel.read();
            event.time = progress.time();
            event.workers = kernel.activeWorkers();
            event.groups = progress.groups();
            event.rebindings = totals.get(Counter.REBINDINGS) - rebindings;
            event.regroupings = totals.get(Counter.REGROUPINGS) - regroupings;
            event.migrations = moves - migrations;
            event.commit();
            rebindings = totals.get(Counter.REBINDINGS);
            regroupings = totals.get(Counter.REGROUPINGS);
            migrations = moves;
        }
    }
}
