package dev.weft.internal.queue;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Unsorted buckets of equal width in time. Times beyond either end fall into the end buckets. */
final class Rung {
    private static final int EVENTS_PER_BUCKET = 24;

    /** Few enough that the ends of all buckets stay in the cache. */
    private static final int MAX_BUCKETS = 2048;

    private final @Nullable Bucket[] buckets;
    private final double start;
    private final double bucketsPerTime;

    /** The first bucket not yet taken. */
    private int current;

    /** Spreads events whose times are not all the same. */
    Rung(Bucket events) {
        buckets = new Bucket[Math.min(2 + events.size() / EVENTS_PER_BUCKET, MAX_BUCKETS)];
        start = events.min;
        bucketsPerTime = Math.min(buckets.length / (events.max - start), Double.MAX_VALUE);
        events.spreadOver(this);
    }

    @OutOfLine
    void offerAll(ScheduledEvent[] events, int count) {
        for (int i = 0; i < count; i++) {
            offer(events[i]);
        }
    }

    /** Adds the event unless its bucket has been taken. The bucket never falls as time rises, whatever the rounding. */
    boolean offer(ScheduledEvent event) {
        int index = Math.min(Math.max((int) ((event.time - start) * bucketsPerTime), 0), buckets.length - 1);
        if (index < current) {
            return false;
        }
        Bucket bucket = buckets[index];
        if (bucket == null) {
            bucket = open(index);
        }
        bucket.add(event);
        return true;
    }

    @OutOfLine
    private Bucket open(int index) {
        Bucket bucket = new Bucket();
        buckets[index] = bucket;
        return bucket;
    }

    /** Takes the first bucket that holds events, or returns null. */
    @Nullable
    Bucket take() {
        while (current < buckets.length) {
            Bucket bucket = buckets[current];
            buckets[current++] = null;
            if (bucket != null) {
                return bucket;
            }
        }
        return null;
    }

    boolean spent() {
        return current == buckets.length;
    }

    void forEach(Consumer<ScheduledEvent> visitor) {
        for (Bucket bucket : buckets) {
            if (bucket != null) {
                bucket.forEach(visitor);
            }
        }
    }
}
