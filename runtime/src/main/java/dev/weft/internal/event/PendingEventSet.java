package dev.weft.internal.event;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pending events, in the order in which they run. */
public interface PendingEventSet {

    void add(ScheduledEvent event);

    /** Returns the earliest event, or null if there is none. */
    @Nullable
    ScheduledEvent peek();

    /** Removes the event that {@link #peek} has just returned. */
    void remove(ScheduledEvent earliest);

    long size();

    /** Visits every event, in no order. */
    void forEach(Consumer<ScheduledEvent> visitor);

    /** Returns how many of the events will run. */
    default long countLive() {
        long[] count = {0};
        forEach(event -> count[0] += event.dead() || event.cancelled ? 0 : 1);
        return count[0];
    }

    /** Cancels an event for good. Returns whether it was still to run. */
    default boolean cancel(ScheduledEvent event) {
        return event.cancelForGood();
    }
}
