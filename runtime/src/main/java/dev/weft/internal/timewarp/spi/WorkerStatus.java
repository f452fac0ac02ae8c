package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import org.jspecify.annotations.Nullable;

/** What a {@link KernelListener} may ask about its worker, on that worker's thread. */
public interface WorkerStatus {
    /** Why a worker runs no event. */
    enum IdleCause {
        /** It has none, or its history is full. */
        OTHER,
        /** Some worker has an event that waits to run alone. */
        BLOCKED_EVENT,
        /** Its window is narrow, because much was undone. */
        ROLLBACKS,
        /** Effects that wait for their turn keep its history from being collected. */
        EFFECTS
    }

    long idleNanos();

    /** Counts the executions that the worker has undone since the last pause. */
    long undoneEvents();

    /** Reads other workers' fields without synchronisation, which takes their cache lines. */
    IdleCause idleCause();

    /** Returns the time of GVT, or the end of this phase if that is earlier. */
    double gvtTime();

    /** Returns the event of the latest execution in a locked domain's history, if there is one. */
    @Nullable
    ScheduledEvent latestEventOf(LockDomain domain);
}
