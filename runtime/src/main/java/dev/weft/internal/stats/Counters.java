package dev.weft.internal.stats;

/** A value for each {@link Counter}. Each worker has its own, and they are added up at a pause. Other threads may read them, for an estimate. */
@SuppressWarnings("EnumOrdinal")
public final class Counters {
    private static final Counter[] ALL = Counter.values();

    /** Unused elements at both ends keep the values from sharing a cache line with anything else. */
    private static final int PADDING = 16;

    private final long[] values = new long[ALL.length + 2 * PADDING];

    public long get(Counter counter) {
        return values[PADDING + counter.ordinal()];
    }

    public void add(Counter counter, long amount) {
        values[PADDING + counter.ordinal()] += amount;
    }

    public void increment(Counter counter) {
        add(counter, 1);
    }

    /** Moves a worker's or a node's counts here. */
    public void take(Counters other) {
        for (int i = PADDING; i < PADDING + ALL.length; i++) {
            values[i] += other.values[i];
            other.values[i] = 0;
        }
    }

    /** Adds the counts that every run has. */
    public StatsFile writeTo(StatsFile file) {
        for (Counter counter : ALL) {
            if (counter.scope == Counter.Scope.KERNEL) {
                file.put(counter.key, get(counter));
            }
        }
        return file;
    }

    /** Adds the counts that only a cluster has. */
    public void writeClusterTo(StatsFile file, int nodes) {
        for (Counter counter : ALL) {
            if (counter.scope == Counter.Scope.CLUSTER) {
                file.put(counter.key, get(counter));
            } else if (counter.scope == Counter.Scope.CLUSTER_TIME) {
                file.put(counter.key, get(counter) / 1e9 / nodes);
            }
        }
    }
}
