package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.stats.ProgressSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * All the workers of one simulation, in one JVM or on the nodes of a cluster, as their coordinator moves them. A run has phases, each
 * of which goes from {@link #resume} to {@link #phaseEnds}. Only the coordinator calls, unless a method says otherwise.
 */
public interface WorkerGroup {
    /** Returns false if this run must be sequential. Unless it throws, {@link #runEnds} follows. */
    boolean runStarts();

    void runEnds();

    /** Readies the next phase. It may find that there can be none, which the diagnostics then say. */
    void prepare();

    /** Lets the workers speculate on the events before {@code limit}. */
    void resume(double limit);

    /** Waits a moment while the workers run. Returns whether they should pause. */
    boolean rest();

    /** The latest estimate, while the workers run. */
    ScheduledEvent gvt();

    /** Runs the effects of the events before {@code gvt}. Returns whether one of them has paused the workers and settled the state. */
    boolean commitBefore(ScheduledEvent gvt);

    /** Stops the workers, delivers all messages, and returns the exact GVT. */
    ScheduledEvent pause();

    /** Commits the executions before the exact GVT, and undoes the others. */
    void settle(ScheduledEvent gvt);

    /** Follows each phase, with whatever it has thrown. */
    void phaseEnds(@Nullable Throwable failure);

    /** Says where the phase has left the run. It is asked once. */
    PhaseOutcome outcome();

    /** Whether a phase of this length was not worth its pause. */
    boolean isTooShort(long nanos, long events);

    /** Readies the calling thread to run events for a long time. Returns false if it has no room for the model. */
    boolean gather();

    /** Follows a lack of memory that ends the run. */
    void ranOutOfMemory();

    /** Returns what the workers have done since the last call. */
    WorkDone takeWorkDone();

    /** The cores that the workers can use. */
    int cores();

    /** The most workers that {@link #useWorkers} can ask for. It is 1 if the group chooses their number itself. */
    int adjustableWorkers();

    /** Sets how many workers the next phase has. */
    void useWorkers(int count);

    /** Whether a message between workers may cross the network. */
    boolean isDistributed();

    /** Counts the workers, or returns 0 if they have never run. Any thread may ask. */
    int workersThatRan();

    /** Any thread may ask, for an estimate. */
    ProgressSnapshot read();

    /** What the monitors may know of this JVM's workers. */
    KernelStatus status();
}
