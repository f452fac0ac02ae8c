package dev.weft.internal.event;

/** What state saving keeps for a process that has a plan of its own, as the rest of the kernel sees it. The process's lock guards it. */
public interface CheckpointState {
    /** Follows a rendezvous by another process's event, after which the next event must take a checkpoint. */
    void visited(double time);

    void rolledBack();
}
