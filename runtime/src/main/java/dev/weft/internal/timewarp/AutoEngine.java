package dev.weft.internal.timewarp;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.timewarp.tuning.ExecutionModeController;
import dev.weft.internal.timewarp.tuning.ExecutionModeController.Mode;
import dev.weft.internal.timewarp.tuning.OneThreadSample;
import dev.weft.internal.timewarp.tuning.RunForecast;
import dev.weft.internal.timewarp.tuning.SpeculationSample;
import dev.weft.internal.timewarp.tuning.WorkerCountTuner;
import dev.weft.internal.types.WovenClasses;

/** Measures the workers and the calling thread for the tuners of {@code engine=auto}. With any other engine the workers always run. */
final class AutoEngine {

    private static final long LEAST_EVENTS_PER_WORKER = 16;

    private final WorkerPool pool;
    private final SimulationState simulation;
    private final Counters totals;
    private final boolean on;
    private final ExecutionModeController controller;
    private final WorkerCountTuner workerCount;
    private final RunForecast forecast = new RunForecast();

    // Since the last review, which may lie several phases or runs back.
    private SpeculationSample speculated = SpeculationSample.EMPTY;
    private long aloneNanos;
    private long aloneEvents;
    private double reviewedTime;

    // As last measured.
    private WorkerCountersSnapshot measured;
    private long lockHandOvers;
    private long compiledNanos;
    private long processNanos;

    /** Why one thread runs, while it is not for its warm-up. */
    private OneThreadReason reason = OneThreadReason.FASTER;

    AutoEngine(WorkerPool pool, Options options, SimulationState simulation, Counters totals) {
        this.pool = pool;
        this.simulation = simulation;
        this.totals = totals;
        on = options.engine() == Options.Engine.AUTO && options.stress() == null;
        // A report is asked for to see what the workers do.
        controller = new ExecutionModeController(
                on && options.report() == null ? WovenClasses.count() : 0, Math.min(pool.cores, pool.active));
        workerCount = new WorkerCountTuner(pool.active);
        measured = WorkerCountersSnapshot.of(pool);
    }

    void runStarts(double limit) {
        forecast.runStarts(limit);
    }

    int workers() {
        return workerCount.workers();
    }

    boolean choosesOneThread() {
        return controller.mode() != Mode.PARALLEL;
    }

    OneThreadReason reason() {
        return controller.mode() == Mode.WARMING_UP ? OneThreadReason.WARM_UP : reason;
    }

    /** Leaves out the time since the last measure, in which the workers did not run. */
    void workersStart() {
        measured = WorkerCountersSnapshot.of(pool);
        lockHandOvers = lockHandOvers();
    }

    /** Called now and then while the workers run, and when they stop. Returns true to pause them and try something else. */
    boolean review() {
        if (!on || choosesOneThread()) {
            return on;
        }
        if (pool.gvt.round().gvt.depth < 0) {
            // Start events run in the order of their ids, and say nothing about what follows.
            workersStart();
            return false;
        }
        measure();
        if (speculated.nanos() < controller.reviewNanos()
                || speculated.committed() < LEAST_EVENTS_PER_WORKER * workers()) {
            return workers() != pool.active;
        }
        SpeculationSample sample = speculated;
        speculated = SpeculationSample.EMPTY;
        double remainingNanos = forecast(pool.committedTime(), sample.nanos());
        long compilerNanos = compilerNanos(sample.nanos());
        reason = OneThreadReason.FASTER;
        if (!workerCount.review(sample)) {
            controller.workersRan(sample, compilerNanos, remainingNanos);
        }
        if (workerCount.fewerHaveWon()) {
            simulation.diagnostics.note(
                    "fewer workers ran for a time, because more were no faster: they waited for each other,"
                            + " for a core, or had their events undone");
        }
        return workers() != pool.active || choosesOneThread();
    }

    private void measure() {
        WorkerCountersSnapshot before = measured;
        long handOversBefore = lockHandOvers;
        workersStart();
        // A worker that waits for a core does not know that it is idle.
        double onCore = Math.min(1, pool.cores / (double) pool.active);
        double useful = 0;
        double busiest = 0;
        for (double nanos : measured.usefulNanosSince(before)) {
            useful += onCore * nanos;
            busiest = Math.max(busiest, onCore * nanos);
        }
        speculated = speculated.plus(new SpeculationSample(
                measured.nanos() - before.nanos(),
                measured.committedSince(before),
                measured.executedSince(before),
                useful,
                busiest,
                Math.max(0, lockHandOvers - handOversBefore)));
    }

    private long lockHandOvers() {
        long count = totals.lockHandOvers;
        for (Worker worker : pool.workers) {
            count += worker.counters.lockHandOvers;
        }
        return count;
    }

    /** Says that pauses come so thick that the workers get nowhere. */
    void pausesAreThick(OneThreadReason cause) {
        if (on && !choosesOneThread()) {
            reason = cause;
            speculated = SpeculationSample.EMPTY;
            controller.pausesAreThick();
        }
    }

    /** How long one thread should run before the next call of {@link #ranAlone}. */
    long sliceNanos() {
        return controller.reviewNanos() - aloneNanos;
    }

    void ranAlone(long nanos, long events) {
        aloneNanos += nanos;
        aloneEvents += events;
        if (aloneNanos >= controller.reviewNanos()) {
            long processBefore = processNanos;
            processNanos = JvmMetrics.processNanos();
            controller.ranAlone(
                    new OneThreadSample(
                            aloneNanos, aloneEvents, compilerNanos(aloneNanos), processNanos - processBefore),
                    forecast(simulation.now, aloneNanos));
            aloneNanos = 0;
            aloneEvents = 0;
        }
        if (choosesOneThread() && reason() == OneThreadReason.FASTER) {
            simulation.diagnostics.note(
                    "events ran one at a time where that was faster: they depend on each other too closely,"
                            + " or tracking their state costs more than the other cores give");
        }
    }

    /** Returns how much of the last review's time the JIT compiler worked. */
    private long compilerNanos(long reviewNanos) {
        long before = compiledNanos;
        compiledNanos = JvmMetrics.compilationNanos();
        return Math.min(reviewNanos, compiledNanos - before);
    }

    private double forecast(double time, long nanos) {
        double remainingNanos = forecast.advanced(reviewedTime, time, nanos);
        reviewedTime = time;
        return remainingNanos;
    }
}
