package dev.weft.internal.saving;

/**
 * How a process saves its state.
 *
 * @param full whether a checkpoint saves all of it at once, rather than each object when it is first written
 * @param interval the most events that share one checkpoint
 */
public record Plan(boolean full, int interval) {
    /** What a process does until it is known to need something else. */
    public static final Plan EVERY_EVENT = new Plan(false, 1);
}
