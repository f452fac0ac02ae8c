package dev.weft.internal.timewarp.abort;

import dev.weft.internal.state.AccessTracker;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Makes an execution that has run for long take the slow path of its next poll. Polls are counted, not timed, and a counted loop between
 * two of them may take seconds if its bound is one that only speculation sees. Its own thread owns it, and uses the trackers without
 * synchronising: a poll too many is harmless, and one that is lost is asked for again.
 */
public final class StallWatch implements Runnable {
    private static final long PERIOD_NANOS = 100_000_000;

    /** More than one, so that a pause of the whole JVM is no stall. */
    static final int STALLED_LOOKS = 3;

    private final List<Supplier<AccessTracker>> trackers;
    private final long[] executions;
    private final int[] looks;

    /** @param trackers gives each worker's present tracker */
    public StallWatch(List<Supplier<AccessTracker>> trackers) {
        this.trackers = trackers;
        executions = new long[trackers.size()];
        looks = new int[trackers.size()];
    }

    /** Watches until the thread is interrupted. */
    @Override
    public void run() {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(PERIOD_NANOS);
            look();
        }
    }

    void look() {
        for (int worker = 0; worker < executions.length; worker++) {
            AccessTracker tracker = trackers.get(worker).get();
            long execution = tracker.lastIssued();
            looks[worker] = execution == executions[worker] ? Math.min(STALLED_LOOKS, looks[worker] + 1) : 0;
            executions[worker] = execution;
            if (looks[worker] == STALLED_LOOKS) {
                tracker.exhaust();
            }
        }
    }
}
