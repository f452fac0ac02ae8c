package dev.weft.internal.timewarp.tuning;

/**
 * What the workers did in some wall time.
 *
 * @param usefulNanos the time that they spent, in sum, on events that were committed
 * @param busiestNanos the largest part of that which one worker has
 * @param lockHandOvers the rendezvous with a process of another worker
 */
public record SpeculationSample(
        long nanos, long committed, long executed, double usefulNanos, double busiestNanos, long lockHandOvers) {
    public static final SpeculationSample EMPTY = new SpeculationSample(0, 0, 0, 0, 0, 0);

    private static final double MUCH_UNDONE = 0.25;
    private static final double MANY_HAND_OVERS = 0.04;
    private static final int LEAST_HAND_OVERS = 20;
    private static final double ONE_WORKERS_SHARE = 0.9;

    public SpeculationSample plus(SpeculationSample other) {
        return new SpeculationSample(
                nanos + other.nanos,
                committed + other.committed,
                executed + other.executed,
                usefulNanos + other.usefulNanos,
                busiestNanos + other.busiestNanos,
                lockHandOvers + other.lockHandOvers);
    }

    /** Committed events a nanosecond. */
    public double rate() {
        return committed / (1.0 + nanos);
    }

    public double usefulCores() {
        return usefulNanos / (1.0 + nanos);
    }

    /** Whether events use the processes of other workers so often that this may be much of their time. */
    boolean isCoupled() {
        return lockHandOvers > LEAST_HAND_OVERS + MANY_HAND_OVERS * committed;
    }

    /** Whether the model itself holds the workers up. Idleness does not show that: the JIT compiler may have a core. */
    boolean showsDependence() {
        return lockHandOvers > MANY_HAND_OVERS * committed
                || executed - committed > MUCH_UNDONE * executed
                || busiestNanos > ONE_WORKERS_SHARE * usefulNanos;
    }
}
