package dev.weft.internal.checkpoint;

/**
 * How a process saves its state.
 *
 * @param full whether a checkpoint saves all of it at once, rather than each object when it is first written
 * @param interval the most events that share one checkpoint
 */
public record CheckpointPlan(boolean full, int interval) {
    /** What a process does until it is known to need something else. */
    public static final CheckpointPlan EVERY_EVENT = new CheckpointPlan(false, 1);
}
