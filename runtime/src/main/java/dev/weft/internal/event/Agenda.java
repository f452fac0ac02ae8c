package dev.weft.internal.event;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pending events, in the order in which they run. */
public interface Agenda {
    /** Makes an event of the class that this agenda holds, without adding it. */
    default Occurrence create(
            double time, int depth, int sender, long sequence, ProcessDomain target, Runnable action) {
        return new Occurrence(time, depth, sender, sequence, target, action);
    }

    void add(Occurrence event);

    /** Returns the earliest event, or null if there is none. */
    @Nullable
    Occurrence peek();

    /** Removes the event that {@link #peek} has just returned. */
    void remove(Occurrence earliest);

    long size();

    /** Visits every event, in no order. */
    void forEach(Consumer<Occurrence> visitor);
}
