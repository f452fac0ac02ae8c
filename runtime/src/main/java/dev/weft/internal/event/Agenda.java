package dev.weft.internal.event;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pending events, in the order in which they run. */
public interface Agenda {

    void add(Occurrence event);

    /** Returns the earliest event, or null if there is none. */
    @Nullable
    Occurrence peek();

    /** Removes the event that {@link #peek} has just returned. */
    void remove(Occurrence earliest);

    long size();

    /** Visits every event, in no order. */
    void forEach(Consumer<Occurrence> visitor);

    /** Cancels an event for good. Returns whether it was still to run. */
    default boolean cancel(Occurrence event) {
        return event.cancelForGood();
    }
}
