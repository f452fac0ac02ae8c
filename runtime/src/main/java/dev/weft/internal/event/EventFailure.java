package dev.weft.internal.event;

import org.jspecify.annotations.Nullable;

/**
 * What a committed event has thrown.
 *
 * @param action the event's, or null if it was one of its {@code onCommit} effects that threw
 */
public record EventFailure(ScheduledEvent event, @Nullable Runnable action, Throwable thrown) {
    /** Leaves one with the event's simulation, and never takes the place of what was thrown. */
    public static void note(ScheduledEvent event, @Nullable Runnable action, Throwable thrown) {
        // A full heap has an explanation of its own, and no room for this one.
        if (!(thrown instanceof OutOfMemoryError)) {
            try {
                event.target.simulation.failure = new EventFailure(event, action, thrown);
            } catch (VirtualMachineError noRoom) {
                event.target.simulation.failure = null;
            }
        }
    }
}
