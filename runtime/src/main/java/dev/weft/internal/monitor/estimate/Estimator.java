package dev.weft.internal.monitor.estimate;

import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.SerialStep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sums up all simulations of the JVM for one estimate. Most events run on one worker, whose barriers show their dependences. Now and
 * then they run without barriers, which shows what tracking costs. Any thread may use it.
 */
public final class Estimator {
    public static final Estimator OF_JVM = new Estimator();

    /** How much of the model's time one measure covers. */
    static final long TICK_NANOS = 100_000_000;

    private static final double LEAST_WARM_NANOS = 0.5e9;
    private static final double MOST_UNTRACKED_NANOS = 3e9;
    private static final int TRACKED_STINT_GROWTH = 4;
    private static final int MOST_LINES = 4096;

    /** A report to GVT takes one cache line from the worker that reported last, which one worker cannot show. */
    private static final double REPORT_NANOS = 100;

    private final Costs all = new Costs();
    private final Costs warm = new Costs();
    private final Map<Dependence, Double> waits = new HashMap<>();
    private final Map<SerialStep, Double> stepsSeen = new EnumMap<>(SerialStep.class);
    private Costs tick = new Costs();
    private Stint tracked = new Stint();
    private @Nullable Stint untracked;
    private double trackedWarmNanos = LEAST_WARM_NANOS;
    private double untrackedNanos;
    private long untrackedEvents;
    private int processes;

    /** The sum of the finished comparisons of untracked with tracked events, by their weights. */
    private double weightedShares;

    private double weights;

    // At the last tick.
    private long wallNanos = System.nanoTime();
    private long compiledNanos;
    private long processNanos;
    private long collectedNanos;

    /** A line of the model, and how it makes one event wait for another. */
    record Dependence(String cause, String line) {}

    private Estimator() {}

    /** Leaves out what the JVM has done between runs. */
    synchronized void runStarts() {
        collectedNanos = JvmMetrics.collectionNanos();
    }

    synchronized void runEnds(int population) {
        processes = Math.max(processes, population);
    }

    /** Takes a part of the tracked run. */
    synchronized void add(Costs part) {
        long collected = JvmMetrics.collectionNanos();
        tick.add(part);
        tick.collection += (double) (collected - collectedNanos);
        collectedNanos = collected;
        if (tick.total() >= TICK_NANOS) {
            closeTick();
        }
    }

    /** Counts a time for which the workers of the widest schedule wait, in sum. */
    synchronized void blame(Dependence dependence, double nanos) {
        if (waits.size() < MOST_LINES || waits.containsKey(dependence)) {
            waits.merge(dependence, nanos, Double::sum);
        }
    }

    private void closeTick() {
        for (SerialStep step : SerialStep.values()) {
            double nanos = step.nanos() + (step == SerialStep.GVT ? REPORT_NANOS * step.count() : 0);
            tick.add(step, Math.max(0, nanos - stepsSeen.getOrDefault(step, 0.0)));
            stepsSeen.put(step, nanos);
        }
        long wallBefore = wallNanos;
        long compiledBefore = compiledNanos;
        long processBefore = processNanos;
        double compiling = compilerShare();
        processNanos = JvmMetrics.processNanos();
        // A pause of the collector takes all cores that it has.
        double others =
                (double) (processNanos - processBefore) - (compiledNanos - compiledBefore) - (wallNanos - wallBefore);
        tick.background = others - tick.collection - tick.step(SerialStep.COMMIT);
        all.add(tick);
        if (untracked == null) {
            tracked.add(tick.total(), tick.events, compiling);
            if (tracked.isWarm()) {
                warm.add(tick);
            }
            if (tracked.warmNanos() >= Math.max(trackedWarmNanos, tracked.coldNanos() / 2)) {
                untracked = new Stint();
            }
        }
        tick = new Costs();
    }

    private double compilerShare() {
        long wallBefore = wallNanos;
        long compiledBefore = compiledNanos;
        wallNanos = System.nanoTime();
        compiledNanos = JvmMetrics.compilationNanos();
        return (compiledNanos - compiledBefore) / (1.0 + wallNanos - wallBefore);
    }

    synchronized boolean wantsUntracked() {
        return untracked != null;
    }

    /** Takes events that ran without barriers. */
    synchronized void ranUntracked(long nanos, long events) {
        untrackedNanos += nanos;
        untrackedEvents += events;
        collectedNanos = JvmMetrics.collectionNanos();
        Stint stint = untracked;
        if (stint == null || untrackedNanos < TICK_NANOS) {
            return;
        }
        stint.add(untrackedNanos, untrackedEvents, compilerShare());
        processNanos = JvmMetrics.processNanos();
        untrackedNanos = 0;
        untrackedEvents = 0;
        if (stint.warmNanos() >= Math.min(MOST_UNTRACKED_NANOS, tracked.warmNanos())) {
            weightedShares += stint.warmNanos() * stint.nanosPerEvent() / tracked.nanosPerEvent();
            weights += stint.warmNanos();
            trackedWarmNanos = TRACKED_STINT_GROWTH * (tracked.coldNanos() + tracked.warmNanos());
            tracked = new Stint();
            untracked = null;
        }
    }

    /** Returns the estimate for the runs so far. */
    public synchronized SpeedEstimate estimate() {
        Costs whole = new Costs();
        whole.add(all);
        whole.add(tick);
        Stint open = untracked;
        double weight = open == null ? 0 : open.warmNanos();
        double share = (weightedShares
                        + (open == null || weight == 0 ? 0 : weight * open.nanosPerEvent() / tracked.nanosPerEvent()))
                / (weights + weight);
        Forecast forecast = new Forecast(warm.events > 0 ? warm : whole, share, rebindingNanos());
        double widest = Schedules.WORKERS[Schedules.WIDEST] * (whole.spans[Schedules.WIDEST] + whole.alone);
        List<SpeedEstimate.Line> lines = new ArrayList<>();
        waits.forEach((dependence, nanos) ->
                lines.add(new SpeedEstimate.Line(dependence.cause, dependence.line, nanos / widest)));
        lines.sort(Comparator.comparingDouble(SpeedEstimate.Line::share).reversed());
        return new SpeedEstimate(
                processes,
                whole.events,
                whole.work + whole.alone,
                whole.spans[Schedules.UNLIMITED] + whole.alone,
                1 / share,
                forecast.speedUps(),
                lines,
                forecast.limits());
    }

    private static double rebindingNanos() {
        return SerialStep.REBINDING.nanos() / Math.max(1.0, SerialStep.REBINDING.count());
    }
}
