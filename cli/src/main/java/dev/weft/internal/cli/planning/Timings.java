package dev.weft.internal.cli.planning;

import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The wall time of the replications so far, and what it predicts for any number of workers. */
public final class Timings {
    /** A shorter simulation ends before its workers' code is compiled. */
    private static final double LEAST_SECONDS_TO_SHARE = 1;

    /** The part of a simulation that workers are taken to share, until a parallel run has been measured. */
    private static final double ASSUMED_SHARED = 0.5;

    private final NavigableMap<Integer, DoubleSummaryStatistics> byWorkers = new TreeMap<>();
    private final DoubleSummaryStatistics simulating = new DoubleSummaryStatistics();

    /** Adds a replication whose JVM lived for {@code seconds}, and spent {@code simulatingSeconds} on events. */
    public void add(int workers, double seconds, double simulatingSeconds) {
        byWorkers.computeIfAbsent(workers, key -> new DoubleSummaryStatistics()).accept(seconds);
        if (workers == 1) {
            simulating.accept(simulatingSeconds);
        }
    }

    boolean measured(int workers) {
        return byWorkers.containsKey(workers);
    }

    /** Predicts by Amdahl's law where nothing was measured. A run on one core must have been. */
    double seconds(int workers) {
        DoubleSummaryStatistics measured = byWorkers.get(workers);
        return measured != null ? measured.getAverage() : seconds(1) - sharedSeconds() * (1 - 1.0 / workers);
    }

    /** The time of a run on one core that no number of workers shortens. */
    double leastSeconds() {
        return seconds(1) - shareableSeconds();
    }

    /** Negative if workers slow the model down. */
    private double sharedSeconds() {
        int most = byWorkers.lastKey();
        return most == 1
                ? ASSUMED_SHARED * shareableSeconds()
                : Math.min(seconds(1), (seconds(1) - seconds(most)) / (1 - 1.0 / most));
    }

    private double shareableSeconds() {
        return simulating.getAverage() < LEAST_SECONDS_TO_SHARE ? 0 : simulating.getAverage();
    }
}
