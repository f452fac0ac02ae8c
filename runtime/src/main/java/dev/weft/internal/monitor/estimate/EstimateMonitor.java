package dev.weft.internal.monitor.estimate;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.spi.CoordinatorListener;
import dev.weft.internal.timewarp.spi.KernelStatus;
import org.jspecify.annotations.Nullable;

/** Follows the coordinator of a simulation that has one worker, for the {@link Estimator}: it books all time in which that worker is paused. */
public final class EstimateMonitor implements CoordinatorListener {
    private final SimulationState simulation;
    private final Estimator estimator = Estimator.OF_JVM;
    private final EventRecorder recorder;

    // Of the pause under way.
    private @Nullable SlowPath path;
    private boolean stretching;
    private long eventsAtStretch;
    private long collectedNanos;
    private long busyNanos;

    public EstimateMonitor(KernelStatus kernel, SimulationState simulation) {
        this.simulation = simulation;
        recorder = new EventRecorder(simulation, estimator, this::bookPause);
        kernel.listen(worker -> recorder);
    }

    public void runStarts() {
        estimator.runStarts();
        recorder.pausedNanos = System.nanoTime();
        stretchStarts(null, false);
    }

    public void runEnds() {
        bookPause();
        estimator.runEnds(simulation.population);
    }

    @Override
    public void stretchStarts(@Nullable SlowPath cause, boolean chosen) {
        path = cause;
        stretching = true;
        eventsAtStretch = simulation.committedEvents;
        collectedNanos = JvmMetrics.collectionNanos();
    }

    private void bookPause() {
        long nowNanos = System.nanoTime();
        double nanos = Math.max(
                0, nowNanos - recorder.pausedNanos - (stretching ? JvmMetrics.collectionNanos() - collectedNanos : 0));
        Costs costs = new Costs();
        costs.events = stretching ? simulation.committedEvents - eventsAtStretch : 0;
        if (path != null || costs.events > 0) {
            costs.alone = nanos;
            estimator.blame(
                    path != null
                            ? new Estimator.Dependence(path.cause() + ", and so runs alone", path.where())
                            : new Estimator.Dependence(
                                    "runs alone beside an observer, or as the run is sequential", "the simulation"),
                    nanos * (Schedules.WORKERS[Schedules.WIDEST] - 1));
        } else {
            costs.upkeep = nanos;
        }
        estimator.add(costs);
        recorder.pausedNanos = nowNanos;
        path = null;
        stretching = false;
    }

    @Override
    public boolean wantsPause() {
        return estimator.wantsUntracked();
    }

    @Override
    public long oneThreadNanos() {
        busyNanos = busyNanos();
        return estimator.wantsUntracked() ? Estimator.TICK_NANOS : 0;
    }

    /** Like the worker's time, it leaves out what other programs take. */
    private static long busyNanos() {
        return JvmMetrics.threadNanos() + JvmMetrics.collectionNanos();
    }

    @Override
    public void ranOnOneThread(long events) {
        estimator.ranUntracked(busyNanos() - busyNanos, events);
        recorder.pausedNanos = System.nanoTime();
        stretchStarts(null, false);
    }
}
