package dev.weft.internal.timewarp.spi;

import dev.weft.hooks.Tracked;
import dev.weft.internal.checkpoint.CheckpointPlan;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.stats.SlowPath;
import org.jspecify.annotations.Nullable;

/** Hears what one worker does, on that worker's thread. It is called once an exchange and on slow paths, and for an ordinary event only in an estimate. */
public interface KernelListener {
    KernelListener NONE = new KernelListener() {};

    /** The place of a worker's listener, which the coordinator may fill while the workers are paused. */
    final class Holder {
        public KernelListener listener = NONE;
    }

    default void phaseStarts() {}

    default void phaseEnds() {}

    /** Follows each exchange of messages, with the number of events executed since the one before. */
    default void exchanged(int events) {}

    default void roundClosed() {}

    /** Takes a call of {@code schedule} in a timed event. */
    default void scheduled(Runnable action, boolean leaves, boolean instant) {}

    /** Takes the time of an execution, and the undo log's work in it. */
    default void timed(ProcessControlBlock home, @Nullable Runnable action, long nanos, long work) {}

    /** Precedes every execution. Like the next three, it is only called while {@code SerialStep.TIMED}. */
    default void executionStarts() {}

    /** Follows one that was not aborted. */
    default void executed(ScheduledEvent event) {}

    /** Takes an event that the running one schedules on another process. */
    default void sent(ScheduledEvent event, Runnable action) {}

    /** Follows a turn at applying deferred updates. */
    default void appliedUpdates(long startNanos) {}

    /** Takes the reason why the running event must run alone, while its line is on the stack. */
    default void blocked(SlowPath path, Tracked contested) {}

    default void planChanged(ProcessControlBlock process, CheckpointPlan plan) {}

    default void waitedForLock(long startNanos) {}

    default void rendezvousStarts() {}

    /** Takes the object that the event touched, or null if it cancels an event of the other domain. */
    default void rendezvousEnds(ScheduledEvent running, LockDomain other, @Nullable Tracked object) {}

    /** Is told that a locked domain is about to go back to before {@code event}. */
    default void rollbackStarts(LockDomain domain, ScheduledEvent event) {}

    default void rollbackEnds(LockDomain domain, ScheduledEvent event) {}
}
