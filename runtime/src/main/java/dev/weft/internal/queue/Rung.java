package dev.weft.internal.queue;

import dev.weft.internal.event.Occurrence;
import org.jspecify.annotations.Nullable;

/** Unsorted buckets of equal width in time. Times beyond either end fall into the end buckets. */
final class Rung {
    private static final int BUCKETS_PER_EVENT = 2;
    private static final int MAX_BUCKETS = 1 << 24;

    final @Nullable Occurrence[] buckets;

    /** The first bucket not yet taken. */
    int current;

    private final double start;
    private final double bucketsPerTime;

    /** Spreads a linked list of {@code count} events with times from {@code min} to {@code max}. */
    Rung(Occurrence list, int count, double min, double max) {
        buckets = new Occurrence[(int) Math.min((long) count * BUCKETS_PER_EVENT, MAX_BUCKETS)];
        start = min;
        bucketsPerTime = Math.min(buckets.length / (max - min), Double.MAX_VALUE);
        for (Occurrence event = list; event != null; ) {
            Occurrence next = event.next;
            offer(event);
            event = next;
        }
    }

    /** Adds the event unless its bucket has been taken. The bucket never falls as time rises, whatever the rounding. */
    boolean offer(Occurrence event) {
        int bucket = Math.min(Math.max((int) ((event.time - start) * bucketsPerTime), 0), buckets.length - 1);
        if (bucket < current) {
            return false;
        }
        event.next = buckets[bucket];
        buckets[bucket] = event;
        return true;
    }

    /** Takes the first bucket that holds events, or returns null. */
    @Nullable
    Occurrence take() {
        for (int i = current; i < buckets.length; i++) {
            Occurrence list = buckets[i];
            if (list != null) {
                buckets[i] = null;
                current = i + 1;
                return list;
            }
        }
        current = buckets.length;
        return null;
    }

    boolean spent() {
        return current == buckets.length;
    }
}
