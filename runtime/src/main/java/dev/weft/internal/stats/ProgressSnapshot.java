package dev.weft.internal.stats;

/**
 * Where a simulation stands, over all its runs. One taken during a run is read without synchronisation, for an estimate.
 *
 * @param time the simulated time before which all is committed
 * @param pending the events in the queues
 * @param grouped the processes that are in one of the {@code groups}
 */
public record ProgressSnapshot(double time, long committed, long undone, long pending, int groups, int grouped) {
    public static final ProgressSnapshot ZERO = new ProgressSnapshot(0, 0, 0, 0, 0, 0);
}
