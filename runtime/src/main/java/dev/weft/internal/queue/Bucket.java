package dev.weft.internal.queue;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Unsorted events, in chunks that are only appended to. Unlike a linked list, they can be read with many cache misses in
 * flight at once, and the collector can copy them in parallel.
 */
final class Bucket {
    private static final int FIRST_CHUNK = 12;
    private static final int LARGEST_CHUNK = 124;

    /** A chunk that has been filled. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Full(ScheduledEvent[] events, @Nullable Full older) {}

    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;

    private ScheduledEvent[] newest = new ScheduledEvent[FIRST_CHUNK];
    private int used;
    private @Nullable Full full;
    private int inFull;

    void add(ScheduledEvent event) {
        if (used == newest.length) {
            extend();
        }
        newest[used++] = event;
        if (event.time < min) {
            min = event.time;
        }
        if (event.time > max) {
            max = event.time;
        }
    }

    @OutOfLine
    private void extend() {
        full = new Full(newest, full);
        inFull += used;
        newest = new ScheduledEvent[Math.min(LARGEST_CHUNK, FIRST_CHUNK + (inFull / 8) * 4)];
        used = 0;
    }

    int size() {
        return inFull + used;
    }

    /** Copies the events to the start of {@code target}, in the order in which they were added. */
    @OutOfLine
    void copyTo(@Nullable ScheduledEvent[] target) {
        int end = inFull;
        System.arraycopy(newest, 0, target, end, used);
        for (Full chunk = full; chunk != null; chunk = chunk.older()) {
            end -= chunk.events().length;
            System.arraycopy(chunk.events(), 0, target, end, chunk.events().length);
        }
    }

    void spreadOver(Rung rung) {
        rung.offerAll(newest, used);
        for (Full chunk = full; chunk != null; chunk = chunk.older()) {
            rung.offerAll(chunk.events(), chunk.events().length);
        }
    }

    void forEach(Consumer<ScheduledEvent> visitor) {
        for (int i = 0; i < used; i++) {
            visitor.accept(newest[i]);
        }
        for (Full chunk = full; chunk != null; chunk = chunk.older()) {
            for (ScheduledEvent event : chunk.events()) {
                visitor.accept(event);
            }
        }
    }
}
