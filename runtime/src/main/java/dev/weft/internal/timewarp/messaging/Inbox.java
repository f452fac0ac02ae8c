package dev.weft.internal.timewarp.messaging;

import dev.weft.internal.event.ScheduledEvent;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Batches of events on their way to one worker. Any worker posts, and the receiver takes all at once. */
public final class Inbox {
    /** The slot in the middle of an array is alone on its cache line. */
    private static final int SLOT = 32;

    private final AtomicReferenceArray<@Nullable Batch> newest = new AtomicReferenceArray<>(2 * SLOT);

    /** Events for one worker. The sender fills it before posting it, and the receiver reads it after taking it. */
    public static final class Batch {
        final ScheduledEvent[] events;

        @Nullable
        Batch older;

        public Batch(ScheduledEvent[] events) {
            this.events = events;
        }
    }

    public void post(Batch batch) {
        // Guessing that it is empty fetches the cache line once instead of twice.
        Batch expected = null;
        while (true) {
            Batch found = newest.compareAndExchange(SLOT, expected, batch);
            if (found == expected) {
                return;
            }
            expected = found;
            batch.older = found;
        }
    }

    /** Returns every batch whose {@link #post} has returned, newest first. */
    @Nullable
    Batch takeAll() {
        return newest.get(SLOT) == null ? null : newest.getAndSet(SLOT, null);
    }
}
