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

    /** The ticks before the first warm one. */
    private final Costs cold = new Costs();

    /** The waits and the widest schedule up to the first warm tick. */
    private Map<Dependence, Double> earlyWaits = Map.of();

    private double earlyWidestNanos;
    private Costs tick = new Costs();
    private Stint tracked = new Stint();
    private @Nullable Stint untracked;

    /** The last finished stint without barriers. */
    private Stint earlier = new Stint();

    private double trackedWarmNanos = LEAST_WARM_NANOS;
    private double untrackedNanos;
    private long untrackedEvents;
    private long allUntrackedEvents;
    private int processes;
    private long outsideNanos;
    private long uptimeAtEndNanos;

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
        outsideNanos += JvmMetrics.uptimeNanos() - uptimeAtEndNanos;
        uptimeAtEndNanos = JvmMetrics.uptimeNanos();
        collectedNanos = JvmMetrics.collectionNanos();
    }

    synchronized void runEnds(int population) {
        processes = Math.max(processes, population);
        uptimeAtEndNanos = JvmMetrics.uptimeNanos();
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
                if (warm.events == 0) {
                    earlyWaits = new HashMap<>(waits);
                    earlyWidestNanos = widestNanos(all);
                }
                warm.add(tick);
                compareWithEarlier();
            } else if (warm.events == 0) {
                cold.add(tick);
            }
            if (tracked.warmNanos() >= Math.max(trackedWarmNanos, tracked.coldNanos() / 2)) {
                untracked = new Stint();
            }
        }
        tick = new Costs();
    }

    /** Comparing untracked events with the tracked ones on both sides of them cancels a drift of the model or the machine. */
    private void compareWithEarlier() {
        if (tracked.warmNanos() <= earlier.warmNanos()) {
            weightedShares += earlier.nanosPerEvent() * (double) tick.events;
            weights += tick.total();
        }
    }

    private double compilerShare() {
        long wallBefore = wallNanos;
        long compiledBefore = compiledNanos;
        wallNanos = System.nanoTime();
        compiledNanos = JvmMetrics.compilationNanos();
        return (double) (compiledNanos - compiledBefore) / (1.0 + (double) (wallNanos - wallBefore));
    }

    synchronized boolean wantsUntracked() {
        return untracked != null;
    }

    /** Takes events that ran without barriers. */
    synchronized void ranUntracked(long nanos, long events) {
        untrackedNanos += nanos;
        untrackedEvents += events;
        allUntrackedEvents += events;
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
            earlier = stint;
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
        return new SpeedEstimate(
                processes,
                whole.events,
                whole.work + whole.alone,
                whole.spans[Schedules.UNLIMITED] + whole.alone,
                1 / share,
                forecast.speedUps(new Forecast.WholeRun(
                        whole.events + allUntrackedEvents, cold.events, cold.total(), (double) outsideNanos)),
                lines(whole),
                forecast.limits());
    }

    /** Early pauses mostly teach the kernel something, such as which totals to defer, so they only count in a short run. */
    private List<SpeedEstimate.Line> lines(Costs whole) {
        boolean settled = warm.total() >= LEAST_WARM_NANOS;
        double widest = widestNanos(whole) - (settled ? earlyWidestNanos : 0);
        List<SpeedEstimate.Line> lines = new ArrayList<>();
        waits.forEach((dependence, nanos) -> lines.add(new SpeedEstimate.Line(
                dependence.cause,
                dependence.line,
                (nanos - (settled ? earlyWaits.getOrDefault(dependence, 0.0) : 0)) / widest)));
        lines.sort(Comparator.comparingDouble(SpeedEstimate.Line::share).reversed());
        return lines;
    }

    private static double widestNanos(Costs costs) {
        return Schedules.WORKERS[Schedules.WIDEST] * (costs.spans[Schedules.WIDEST] + costs.alone);
    }

    private static double rebindingNanos() {
        return (double) SerialStep.REBINDING.nanos() / (double) Math.max(1, SerialStep.REBINDING.count());
    }
}
