package dev.weft.internal.stats;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the committed events that ran on one thread, by reason. The thread that calls {@code run} counts, and any may
 * read. A stretch counts while it is still open, as an event that calls {@code System.exit} never lets it end.
 *
 * <p>Each {@code committed} is the simulation's count of committed events at the time of the call.
 */
public final class OneThreadEvents {
    // Guarded by this.
    private final Map<OneThreadReason, Long> counts = new EnumMap<>(OneThreadReason.class);
    private @Nullable OneThreadReason forAll;
    private @Nullable OneThreadReason open;
    private long committedAtOpening;

    /** Counts events that have run. */
    public synchronized void add(OneThreadReason reason, long events) {
        counts.put(reason, counts.getOrDefault(reason, 0L) + events);
    }

    /** Counts all that is committed from now until the stretch ends, or another starts. */
    public synchronized void stretchStarts(OneThreadReason reason, long committed) {
        stretchEnds(committed);
        open = reason;
        committedAtOpening = committed;
    }

    /** Closes the open stretch, if there is one. */
    public synchronized void stretchEnds(long committed) {
        if (open != null) {
            add(open, committed - committedAtOpening);
            open = null;
        }
    }

    /** Gives every event this reason, in a simulation that never has a second thread. */
    public synchronized void attributeAllTo(OneThreadReason reason) {
        forAll = reason;
    }

    public synchronized OneThreadShare share(long committed) {
        List<OneThreadShare.ReasonShare> parts = new ArrayList<>();
        for (OneThreadReason reason : OneThreadReason.values()) {
            long events = eventsOf(reason, committed);
            if (events > 0) {
                parts.add(new OneThreadShare.ReasonShare(reason, events));
            }
        }
        parts.sort((a, b) -> Long.compare(b.events(), a.events()));
        return new OneThreadShare(committed, List.copyOf(parts));
    }

    private long eventsOf(OneThreadReason reason, long committed) {
        if (forAll != null) {
            return reason == forAll ? committed : 0;
        }
        return counts.getOrDefault(reason, 0L) + (reason == open ? committed - committedAtOpening : 0);
    }
}
