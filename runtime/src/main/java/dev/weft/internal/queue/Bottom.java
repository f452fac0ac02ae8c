package dev.weft.internal.queue;

import dev.weft.internal.event.Occurrence;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The earliest events, in exact order: a sorted list, and a heap for events that would be costly to insert into it, such
 * as masses of ties.
 */
final class Bottom {
    /** The longest list that is sorted by insertion. */
    static final int SHORT = 24;

    private final PriorityQueue<Occurrence> heap = new PriorityQueue<>(Occurrence::compare);
    private @Nullable Occurrence head;

    @Nullable
    Occurrence peek() {
        return heap.isEmpty() ? head : Occurrence.earlier(head, heap.peek());
    }

    void remove(Occurrence earliest) {
        if (earliest == head) {
            head = earliest.next;
            earliest.next = null;
        } else {
            heap.remove();
        }
    }

    void add(Occurrence event) {
        Occurrence at = head;
        if (at == null || event.before(at)) {
            event.next = at;
            head = event;
            return;
        }
        for (int steps = 0; steps < SHORT; steps++) {
            Occurrence next = at.next;
            if (next == null || event.before(next)) {
                event.next = next;
                at.next = event;
                return;
            }
            at = next;
        }
        event.next = null;
        heap.add(event);
    }

    int overflow() {
        return heap.size();
    }

    /** Fills an empty bottom from an unsorted list of {@code count} events. */
    void fill(Occurrence list, int count) {
        head = count <= SHORT ? sortShort(list) : sortLong(list, count);
    }

    private static Occurrence sortShort(Occurrence list) {
        Occurrence sorted = list;
        Occurrence event = list.next;
        list.next = null;
        while (event != null) {
            Occurrence following = event.next;
            if (event.before(sorted)) {
                event.next = sorted;
                sorted = event;
            } else {
                Occurrence at = sorted;
                while (at.next != null && !event.before(at.next)) {
                    at = at.next;
                }
                event.next = at.next;
                at.next = event;
            }
            event = following;
        }
        return sorted;
    }

    private static Occurrence sortLong(Occurrence list, int count) {
        Occurrence[] events = new Occurrence[count];
        int filled = 0;
        for (Occurrence event = list; event != null; event = event.next) {
            events[filled++] = event;
        }
        Arrays.sort(events, Occurrence::compare);
        for (int i = 1; i < count; i++) {
            events[i - 1].next = events[i];
        }
        events[count - 1].next = null;
        return events[0];
    }

    /** Empties the bottom into an unsorted list. */
    @Nullable
    Occurrence drain() {
        Occurrence list = head;
        for (Occurrence event : heap) {
            event.next = list;
            list = event;
        }
        heap.clear();
        head = null;
        return list;
    }

    void forEach(Consumer<Occurrence> visitor) {
        heap.forEach(visitor);
        LadderQueue.forEach(head, visitor);
    }
}
