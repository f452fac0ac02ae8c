package dev.weft.internal.cli.planning;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Predicts, for each scenario {@code S}, whether a run will end before the optimising compiler has repaid its work. */
public final class RunLengths<S> {
    private static final double SHORT_SECONDS = 1.5;
    private static final double SHORT_SIMULATING_SECONDS = 0.25;

    /** A scenario that has not run is taken for short only once this many others have run for each that was long. */
    private static final int SCENARIOS_TO_GENERALISE = 20;

    /** The mean length of each scenario's runs, where 1 is the longest that is short. */
    private final Map<S, MeanLength> lengths = new HashMap<>();

    private final Set<S> longOnes = new HashSet<>();

    private record MeanLength(double sum, int runs) {}

    /** Adds a run whose JVM lived for {@code seconds}, and spent {@code simulatingSeconds} on events. */
    public void add(S scenario, double seconds, double simulatingSeconds) {
        double length = Math.max(seconds / SHORT_SECONDS, simulatingSeconds / SHORT_SIMULATING_SECONDS);
        MeanLength mean = lengths.merge(
                scenario, new MeanLength(length, 1), (all, one) -> new MeanLength(all.sum + one.sum, all.runs + 1));
        if (mean.sum > mean.runs) {
            longOnes.add(scenario);
        } else {
            longOnes.remove(scenario);
        }
    }

    public boolean expectsShort(S scenario) {
        return lengths.containsKey(scenario)
                ? !longOnes.contains(scenario)
                : lengths.size() >= SCENARIOS_TO_GENERALISE * (1 + longOnes.size());
    }
}
