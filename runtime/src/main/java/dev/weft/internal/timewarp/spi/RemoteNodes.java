package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** The other nodes of a cluster, as the workers of one node see them. Any worker may call any method. */
public interface RemoteNodes {
    /**
     * Sends and receives. Returns whether work came.
     *
     * @param urgent whether the caller has nothing better to do, or should not wait for a fuller batch
     */
    boolean exchange(boolean urgent);

    /** Takes the earliest work of this node's workers, which a round of theirs has found. */
    void roundClosed(ScheduledEvent earliest);

    /** Whether an event must wait, because an earlier one on another node is using its process. */
    boolean holds(ScheduledEvent event);

    /** Returns what acts for one worker. */
    RemoteEventContext contextFor(RunningEventHandle handle);

    /** Each look at the network costs system calls, so a thread that went on looking would starve the nodes that it waits for. */
    static IdleStrategy idler() {
        return new BackoffIdleStrategy(0, 20, 1000, 250_000);
    }
}
