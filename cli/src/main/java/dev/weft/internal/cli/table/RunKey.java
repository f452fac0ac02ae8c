package dev.weft.internal.cli.table;

/** Names one run of a study. Runs are ordered by scenario, and then by seed. */
public record RunKey(Scenario scenario, long seed) implements Comparable<RunKey> {
    @Override
    public int compareTo(RunKey other) {
        int byScenario = Integer.compare(scenario.number(), other.scenario.number());
        return byScenario != 0 ? byScenario : Long.compare(seed, other.seed);
    }

    /** What sets this run's files apart from the others', as in {@code -scenario2-seed7}. */
    public String fileSuffix() {
        return (scenario.parameters().isEmpty() ? "" : "-scenario" + scenario.number()) + "-seed" + seed;
    }

    @Override
    public String toString() {
        return "seed " + seed + (scenario.parameters().isEmpty() ? "" : " of " + scenario);
    }
}
