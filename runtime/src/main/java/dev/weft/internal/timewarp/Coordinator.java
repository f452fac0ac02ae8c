package dev.weft.internal.timewarp;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.spi.CoordinatorListener;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import dev.weft.internal.timewarp.tuning.PauseBackOff;
import dev.weft.internal.timewarp.tuning.PauseBackOff.SequentialInterval;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The parallel engine, as the calling thread sees it, on one JVM and on a cluster alike. It alternates between phases in which the
 * workers speculate, and pauses in which the state is committed and the sequential engine runs whatever must run alone. Exceptions,
 * {@code stop}, the end of the run and all that cannot be undone take that one path.
 */
public final class Coordinator {
    private static final long STRETCH_WORTH_TELLING_NANOS = 50_000_000;
    private static final long FEW_PAUSES = 100;
    private static final long NANOS_PER_HARMLESS_PAUSE = 5_000_000;

    private final SimulationState simulation;
    private final WorkerGroup workers;
    private final SequentialEngine sequential;
    private final Counters totals;
    private final CoordinatorListener monitor;
    private final LongSupplier clock;
    private final SpeculationPreconditions preconditions;
    private final AutoEngine auto;
    private final PauseBackOff backOff;
    private final boolean stressed;
    private long runNanos;

    /** Whether the last phase was too short to repay its pause. */
    private boolean tooShort;

    /** Whether events have run one at a time for long enough to spoil the measures of the workers. */
    private boolean measuresStale = true;

    public Coordinator(
            Options options,
            SimulationState simulation,
            WorkerGroup workers,
            SequentialEngine sequential,
            Counters totals,
            CoordinatorListener monitor,
            LongSupplier clock) {
        this.simulation = simulation;
        this.workers = workers;
        this.sequential = sequential;
        this.totals = totals;
        this.monitor = monitor;
        this.clock = clock;
        preconditions = new SpeculationPreconditions(simulation);
        stressed = options.stress() != null;
        backOff = new PauseBackOff(stressed);
        auto = new AutoEngine(workers, options, simulation);
    }

    /** Runs the events before {@code limit}. Returns why the run ended, or null if the rest must run sequentially. */
    public @Nullable Ending run(double limit) {
        boolean possible = workers.runStarts();
        long startNanos = clock.getAsLong();
        try {
            Ending ending = possible && !preconditions.barRun() ? alternate(limit) : null;
            runNanos += clock.getAsLong() - startNanos;
            nameTopSlowPath();
            if (ending == null) {
                monitor.speculationEnds();
            }
            return ending;
        } catch (OutOfMemoryError error) {
            workers.ranOutOfMemory();
            throw error;
        } finally {
            try {
                monitor.kernelLeaves();
            } finally {
                workers.runEnds();
            }
        }
    }

    /** Pauses that are too far apart to end speculation may still take much of its gain. */
    private void nameTopSlowPath() {
        List<Map.Entry<SlowPath, Long>> paths = simulation.diagnostics.slowPaths();
        long pauses = paths.isEmpty() || stressed ? 0 : paths.get(0).getValue();
        if (pauses > FEW_PAUSES && pauses > runNanos / NANOS_PER_HARMLESS_PAUSE) {
            SlowPath path = paths.get(0).getKey();
            simulation.diagnostics.topCause(
                    "the workers often stopped for an event that " + path.cause() + ", at " + path.where());
        }
    }

    private @Nullable Ending alternate(double limit) {
        measuresStale = true;
        auto.runStarts(limit);
        Ending ending = null;
        if (auto.choosesOneThread()) {
            monitor.stretchStarts(null, true);
            ending = runOnOneThread(limit);
        }
        while (ending == null) {
            if (monitor.oneThreadNanos() > 0) {
                ending = runForMonitor(limit);
                continue;
            }
            workers.prepare();
            if (preconditions.barSpeculation()) {
                return null;
            }
            speculate(Math.min(limit, simulation.observers.next()));
            PhaseOutcome outcome = workers.outcome();
            ending = outcome.ending() != null ? outcome.ending() : runAlone(outcome, limit);
        }
        return ending;
    }

    /** Lets the workers run until there is a reason to pause, and returns with all state committed. */
    private void speculate(double limit) {
        measuresStale |= auto.applyWorkerCount();
        monitor.cycleStarts(auto.workers());
        long committedBefore = simulation.committedEvents;
        Throwable failure = null;
        try {
            workers.resume(limit);
            long startNanos = clock.getAsLong();
            if (measuresStale) {
                auto.workersStart();
                measuresStale = false;
            }
            boolean settled = false;
            for (boolean due = false; !settled && !due; ) {
                due = wantsPause() || workers.rest();
                settled = workers.commitBefore(workers.gvt());
            }
            if (!settled) {
                ScheduledEvent gvt = workers.pause();
                if (!workers.commitBefore(gvt)) {
                    workers.settle(gvt);
                }
            }
            tooShort = workers.isTooShort(clock.getAsLong() - startNanos, simulation.committedEvents - committedBefore);
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
            throw thrown;
        } finally {
            workers.phaseEnds(failure);
        }
    }

    private boolean wantsPause() {
        return isEnding() || preconditions.barSpeculation() || auto.review() || monitor.wantsPause();
    }

    private boolean isEnding() {
        return Thread.currentThread().isInterrupted() || simulation.shuttingDown;
    }

    private @Nullable Ending runAlone(PhaseOutcome outcome, double limit) {
        PhaseOutcome.Halt halt = outcome.halt();
        SlowPath blockedBy = halt == null ? null : halt.path();
        SlowPath path = blockedBy != null ? blockedBy : outcome.effectPath();
        if (path != null) {
            simulation.diagnostics.ranAlone(path);
            totals.increment(Counter.EXCLUSIVE_EVENTS);
        }
        double observation = simulation.observers.next();
        boolean observing = observation <= Math.min(limit, outcome.nextTime()) && Double.isFinite(observation);
        boolean recurs = observing || ((halt != null && blockedBy != null) ? halt.recurs() : path != null);
        auto.review();
        SequentialInterval stretch =
                recurs && !auto.choosesOneThread() ? backOff.after(tooShort) : SequentialInterval.SHORTEST;
        OneThreadReason reason = path == null && observing ? OneThreadReason.OBSERVERS : OneThreadReason.RAN_ALONE;
        monitor.stretchStarts(path, auto.choosesOneThread());
        if (stretch.nanos() > STRETCH_WORTH_TELLING_NANOS) {
            simulation.diagnostics.topCause(
                    path != null
                            ? "events ran one at a time, because too often one " + path.cause() + ", at " + path.where()
                            : "events ran one at a time, because too few lie between two calls of an observer");
            auto.pausesAreThick(reason);
        }
        if (auto.choosesOneThread()) {
            return runOnOneThread(limit);
        } else if (stretch.isShortest() && halt == null && !observing && outcome.nextTime() < limit && !isEnding()) {
            // Running an event without barriers would only make the JIT compiler discard the model's code.
            EventGrowthGuard.check(simulation);
            return null;
        }
        measuresStale |= !stretch.isShortest();
        return runFor(limit, stretch, reason);
    }

    /** Runs events on the calling thread, for as long as {@code engine=auto} chooses that. */
    private @Nullable Ending runOnOneThread(double limit) {
        measuresStale = true;
        if (!workers.gather()) {
            auto.keepWorkers();
            return runFor(limit, SequentialInterval.SHORTEST, OneThreadReason.RAN_ALONE);
        }
        Ending ending = null;
        while (ending == null && auto.choosesOneThread()) {
            long startNanos = clock.getAsLong();
            long before = simulation.committedEvents;
            ending = runFor(limit, new SequentialInterval(auto.sliceNanos(), 1), auto.reason());
            auto.ranAlone(clock.getAsLong() - startNanos, simulation.committedEvents - before);
        }
        return ending;
    }

    private @Nullable Ending runForMonitor(double limit) {
        workers.gather();
        long before = simulation.committedEvents;
        Ending ending = runFor(limit, new SequentialInterval(monitor.oneThreadNanos(), 1), OneThreadReason.ONE_WORKER);
        monitor.ranOnOneThread(simulation.committedEvents - before);
        return ending;
    }

    /** An observation counts as an event. */
    private @Nullable Ending runFor(double limit, SequentialInterval stretch, OneThreadReason reason) {
        simulation.diagnostics.oneThread.stretchStarts(reason, simulation.committedEvents);
        try {
            long startNanos = clock.getAsLong();
            Ending ending = sequential.run(limit, stretch.events());
            for (long count = 1;
                    ending == null && clock.getAsLong() - startNanos < stretch.nanos();
                    count += count / 4 + 1) {
                ending = sequential.run(limit, count);
            }
            return ending;
        } finally {
            simulation.diagnostics.oneThread.stretchEnds(simulation.committedEvents);
        }
    }
}
