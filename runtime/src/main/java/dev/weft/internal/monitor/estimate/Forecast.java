package dev.weft.internal.monitor.estimate;

import dev.weft.internal.stats.SerialStep;
import java.util.ArrayList;
import java.util.List;

/** Turns the costs on one worker into speed-ups over the unwoven run. */
final class Forecast {
    /** The rate of woven code on one thread against unwoven code, and so what {@code engine=auto} falls back to. */
    static final double ONE_THREAD = 0.95;

    /** What is left of a worker's rate beside others: they share caches and memory, and undo some events. */
    private static final double EFFICIENCY = 0.93;

    /** What the kernel and the barriers are taken to cost in a run too short to show it. */
    private static final double KERNEL_NANOS = 100;

    private static final double BARRIER_FACTOR = 1.15;

    /** The collector's pauses shrink with the cores up to about so many. */
    private static final int COLLECTOR_CORES = 8;

    /** The balancer waits this long between two rebindings, and this many times as long as the last one took. */
    private static final double REBINDING_PERIOD_NANOS = 20e6;

    private static final double PERIODS_PER_REBINDING = 25;

    private final Costs costs;
    private final double unwovenNanos;
    private final double rebindingNanos;

    /**
     * @param untrackedShare the time of an event without barriers over its time on the worker, or NaN if that is not known
     * @param rebindingNanos how long it takes to move all pending events
     */
    Forecast(Costs costs, double untrackedShare, double rebindingNanos) {
        this.costs = costs;
        this.rebindingNanos = rebindingNanos;
        double untracked = Double.isNaN(untrackedShare)
                ? Math.max(costs.total() / 2, costs.total() - KERNEL_NANOS * costs.events) / BARRIER_FACTOR
                : Math.min(1 / ONE_THREAD, untrackedShare) * costs.total();
        unwovenNanos = ONE_THREAD * untracked;
    }

    /**
     * What a whole run has besides events on compiled code.
     *
     * @param coldNanos the time until the compiler was quiet, which more cores hardly shorten, and in which {@code coldEvents} ran
     * @param outsideNanos the JVM's time before and between runs
     */
    record WholeRun(long events, long coldEvents, double coldNanos, double outsideNanos) {}

    List<SpeedEstimate.SpeedUp> speedUps(WholeRun run) {
        List<SpeedEstimate.SpeedUp> speedUps = new ArrayList<>();
        for (int lane = 0; lane < Schedules.WORKERS.length; lane++) {
            int workers = Schedules.WORKERS[lane];
            double running =
                    (costs.spans[lane] + (costs.beside() + Math.max(0, costs.background)) / workers) / EFFICIENCY;
            double committing = costs.step(SerialStep.COMMIT) + costs.step(SerialStep.UPDATES);
            double serial = Math.max(committing, Math.max(costs.step(SerialStep.GVT), costs.step(SerialStep.RANKING)));
            double ratio =
                    unwovenNanos / (Math.max(running, serial) + costs.alone + costs.upkeep + collection(workers));
            speedUps.add(
                    ratio > 1
                            ? new SpeedEstimate.SpeedUp(workers, ratio, over(run, ratio), false)
                            : new SpeedEstimate.SpeedUp(workers, ONE_THREAD, ONE_THREAD, true));
        }
        return speedUps;
    }

    private double over(WholeRun run, double ratio) {
        double eventNanos = unwovenNanos / (double) costs.events;
        double woven = run.outsideNanos + run.coldNanos + (double) (run.events - run.coldEvents) * eventNanos / ratio;
        return Math.max(ONE_THREAD, Math.min(ratio, (run.outsideNanos + (double) run.events * eventNanos) / woven));
    }

    private double collection(int cores) {
        int here = Runtime.getRuntime().availableProcessors();
        return costs.collection * Math.min(here, COLLECTOR_CORES) / Math.min(cores, COLLECTOR_CORES);
    }

    /** Returns for each serial step the speed-up of the widest schedule if it lost nothing else. */
    List<SpeedEstimate.Limit> limits() {
        int workers = Schedules.WORKERS[Schedules.WIDEST];
        double shared = costs.total() / workers;
        List<SpeedEstimate.Limit> limits = new ArrayList<>();
        for (SerialStep step : SerialStep.values()) {
            boolean pauses = step == SerialStep.REBINDING;
            double rebinding =
                    rebindingNanos / Math.max(REBINDING_PERIOD_NANOS, PERIODS_PER_REBINDING * rebindingNanos);
            double nanos = pauses ? (shared + costs.upkeep) * (1 + rebinding) : Math.max(shared, costs.step(step));
            limits.add(new SpeedEstimate.Limit(
                    step.label, (pauses ? costs.upkeep : costs.step(step)) / costs.total(), costs.total() / nanos));
        }
        limits.add(new SpeedEstimate.Limit(
                "running alone",
                costs.alone / costs.total(),
                costs.total() / (shared + costs.alone * (workers - 1) / workers)));
        limits.add(new SpeedEstimate.Limit(
                "garbage collection",
                costs.collection / costs.total(),
                costs.total() / (shared + collection(workers))));
        return limits;
    }
}
