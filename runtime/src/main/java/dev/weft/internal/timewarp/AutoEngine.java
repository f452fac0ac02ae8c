package dev.weft.internal.timewarp;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.timewarp.spi.WorkDone;
import dev.weft.internal.timewarp.spi.WorkerGroup;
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
    private static final long EVENTS_PER_HARMLESS_RENDEZVOUS = 100;
    private static final long FIRST_MOMENTS_NANOS = 350_000_000;
    private static final String TOPOLOGIES = "dev.weft.toolkit.topology.";

    private final WorkerGroup group;
    private final SimulationState simulation;
    private final ExecutionModeController controller;
    private final WorkerCountTuner workerCount;
    private final RunForecast forecast = new RunForecast();

    // Since the last review, which may lie several phases or runs back.
    private SpeculationSample speculated = SpeculationSample.EMPTY;
    private long aloneNanos;
    private long aloneEvents;
    private double reviewedTime;

    // As last measured.
    private double committedTime;
    private long compiledNanos;
    private long processNanos;

    /** Why one thread runs, while it is not for its warm-up. */
    private OneThreadReason reason = OneThreadReason.FASTER;

    /** What is left of the time, from the simulation's start, in which a short run may leave the workers. */
    private long firstMomentsNanos;

    /** Whether the last sample of the workers had a share of rendezvous between them that matters. */
    private boolean meetsOften;

    private boolean on;
    private int runningWorkers;

    AutoEngine(WorkerGroup group, Options options, SimulationState simulation) {
        this.group = group;
        this.simulation = simulation;
        on = options.engine() == Options.Engine.AUTO && options.stress() == null;
        // A report is asked for to see what the workers do.
        controller = group.isDistributed()
                ? ExecutionModeController.forCluster(group.cores())
                : on && options.report() == null
                        ? new ExecutionModeController(
                                WovenClasses.count(""), WovenClasses.count(TOPOLOGIES), group.cores())
                        : new ExecutionModeController(0, group.cores());
        firstMomentsNanos = options.report() == null && controller.mode() == Mode.PARALLEL ? FIRST_MOMENTS_NANOS : 0;
        runningWorkers = group.adjustableWorkers();
        workerCount = new WorkerCountTuner(runningWorkers);
    }

    void runStarts(double limit) {
        forecast.runStarts(limit);
    }

    int workers() {
        return workerCount.workers();
    }

    /** Gives the paused group the number of workers that the tuner wants. Returns whether that is a change. */
    boolean applyWorkerCount() {
        boolean changes = workers() != runningWorkers;
        if (changes) {
            runningWorkers = workers();
            group.useWorkers(runningWorkers);
        }
        return changes;
    }

    boolean choosesOneThread() {
        return on && controller.mode() != Mode.PARALLEL;
    }

    /** Ends all tuning, as one thread has no room for the model. */
    void keepWorkers() {
        on = false;
    }

    OneThreadReason reason() {
        return controller.mode() == Mode.WARMING_UP ? OneThreadReason.WARM_UP : reason;
    }

    /** Leaves out the time since the last measure, in which the workers did not run. */
    void workersStart() {
        firstMomentsNanos -= group.takeWorkDone().nanos();
    }

    /** Called now and then while the workers run, and when they stop. Returns true to pause them and try something else. */
    boolean review() {
        if (!on || choosesOneThread()) {
            return on;
        }
        if (group.gvt().depth < 0) {
            // Start events run in the order of their ids, and say nothing about what follows.
            workersStart();
            return false;
        }
        measure();
        if (speculated.nanos() < controller.reviewNanos()
                || speculated.committed() < LEAST_EVENTS_PER_WORKER * workers()) {
            return workers() != runningWorkers;
        }
        SpeculationSample sample = speculated;
        speculated = SpeculationSample.EMPTY;
        meetsOften = sample.lockHandOvers() * EVENTS_PER_HARMLESS_RENDEZVOUS > sample.executed();
        double remainingNanos = forecast(committedTime, sample.nanos());
        long compilerNanos = compilerNanos(sample.nanos());
        reason = OneThreadReason.FASTER;
        if (!workerCount.review(sample)) {
            controller.workersRan(sample, compilerNanos, remainingNanos);
        }
        if (firstMomentsNanos > 0 && forecast.knowsEnd()) {
            controller.workersBegan(sample, remainingNanos);
        }
        if (workerCount.fewerHaveWon()) {
            simulation.diagnostics.note(
                    "fewer workers ran for a time, because more were no faster: they waited for each other,"
                            + " for a core, or had their events undone");
        }
        return workers() != runningWorkers || choosesOneThread();
    }

    private void measure() {
        WorkDone work = group.takeWorkDone();
        firstMomentsNanos -= work.nanos();
        double useful = 0;
        double busiest = 0;
        for (double nanos : work.usefulNanos()) {
            useful += nanos;
            busiest = Math.max(busiest, nanos);
        }
        speculated = speculated.plus(new SpeculationSample(
                work.nanos(), work.committed(), work.executed(), useful, busiest, work.lockHandOvers()));
        committedTime = work.committedTime();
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
        if (events > 0 && choosesOneThread() && reason() == OneThreadReason.FASTER) {
            String met = simulation.diagnostics.rendezvous.commonest();
            simulation.diagnostics.topCause(
                    "events ran one at a time where that was faster: "
                            + (met != null && meetsOften
                                    ? "too many use " + met
                                    : "they depend on each other too closely, or tracking their state costs more than the other cores give"));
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
