package dev.weft.internal.timewarp.spi;

/**
 * An estimate of what a {@link WorkerGroup} did in some wall time.
 *
 * @param usefulNanos the time on a core that went into committed events, for each worker or each node
 * @param lockHandOvers the rendezvous with a process of another worker in the same JVM
 * @param committedTime the simulated time that the group has reached
 */
@SuppressWarnings("ArrayRecordComponent")
public record WorkDone(
        long nanos, long committed, long executed, double[] usefulNanos, long lockHandOvers, double committedTime) {}
