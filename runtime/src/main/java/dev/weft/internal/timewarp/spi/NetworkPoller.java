package dev.weft.internal.timewarp.spi;

import dev.weft.internal.timewarp.locking.WorkerIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/** Serves the network between the events of one worker, whose thread owns it. */
public interface NetworkPoller {
    /** Says that the worker has just executed so many events, and how many it may run past GVT. */
    void executed(int events, int window, boolean urgent);

    /** Keeps the next poll from waiting for a fuller batch. */
    void hurry();

    /** Sends and receives, if that is due. Returns whether work came. */
    boolean poll();

    /**
     * Returns how the worker should wait, given how it would with no network. Each look at that costs system calls, so a thread that
     * went on looking would starve the nodes that it waits for. The agent's copy of Agrona has other names, so no cluster can override this.
     */
    default IdleStrategy idler(IdleStrategy usual) {
        return new WorkerIdleStrategy(0, 20, 1000, 250_000);
    }
}
