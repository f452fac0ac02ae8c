package dev.weft.internal.timewarp.commit;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The effects of all workers that wait for their turn, in event order. Any thread may use it. */
public final class EffectQueue {
    private final PriorityQueue<Effects> waiting =
            new PriorityQueue<>((a, b) -> ScheduledEvent.compare(a.event, b.event));

    private volatile boolean empty = true;

    public synchronized void add(Effects effects) {
        waiting.add(effects);
        empty = false;
    }

    /** Returns the first effects if their event is before {@code bound}, which must be no later than GVT. */
    public @Nullable Effects firstBefore(ScheduledEvent bound) {
        if (empty) {
            return null;
        }
        synchronized (this) {
            for (Effects first = waiting.peek(); first != null; first = waiting.peek()) {
                if (!first.event.before(bound)) {
                    return null;
                } else if (!first.undone) {
                    return first;
                }
                waiting.remove();
            }
            empty = true;
            return null;
        }
    }

    /** Removes what {@link #firstBefore} returned. Until then it keeps later events from being committed. */
    synchronized void removeFirst() {
        waiting.remove();
    }

    public synchronized void clear() {
        waiting.clear();
        empty = true;
    }
}
