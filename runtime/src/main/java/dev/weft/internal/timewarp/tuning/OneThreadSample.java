package dev.weft.internal.timewarp.tuning;

/**
 * What one thread did in some wall time.
 *
 * @param processNanos the time for which the JVM's threads had a core, in sum, or 0 if that is not known
 */
public record OneThreadSample(long nanos, long events, long compilerNanos, long processNanos) {
    /** What the barriers typically add to an event's time, and the kernel to each event. */
    private static final double BARRIER_FACTOR = 1.3;

    private static final double KERNEL_NANOS = 300;

    /** What the kernel adds to an event where the model's state is far larger than the caches. */
    private static final double MOST_KERNEL_NANOS = 900;

    /** Events a nanosecond. */
    public double rate() {
        return events / (1.0 + nanos);
    }

    /** The cores that other threads used, above all the collector's. One thread has those for nothing. */
    double backgroundCores() {
        return Math.max(0, (processNanos - compilerNanos) / (1.0 + nanos) - 1);
    }

    /** Whether the workers would be slower than one thread of this rate, if the kernel costs an event as much as it can. */
    static boolean workersMayLose(int cores, double rate) {
        return cores < BARRIER_FACTOR + MOST_KERNEL_NANOS * rate;
    }

    /** Estimates the workers' speed-up over one thread of this rate, if no event depends on another. */
    static double speedUp(int cores, double rate, double backgroundCores) {
        return cores / (BARRIER_FACTOR + KERNEL_NANOS * rate + backgroundCores);
    }
}
