package dev.weft.internal.stats;

import java.util.List;

/**
 * The part of a simulation's committed events that ran on one thread.
 *
 * @param parts one for each reason that has events, the largest first
 */
public record OneThreadShare(long committedEvents, List<ReasonShare> parts) {
    /** The events that ran on one thread for one reason. */
    public record ReasonShare(OneThreadReason reason, long events) {}

    public long events() {
        long events = 0;
        for (ReasonShare part : parts) {
            events += part.events();
        }
        return events;
    }

    /** From 0 to 1, and 0 if no event ran. */
    public double share() {
        return shareOf(events());
    }

    /** Returns the share of all committed events that so many are. */
    public double shareOf(long events) {
        return (double) events / Math.max(1, committedEvents);
    }
}
