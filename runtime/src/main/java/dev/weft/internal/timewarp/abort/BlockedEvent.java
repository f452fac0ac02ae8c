package dev.weft.internal.timewarp.abort;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.stats.SlowPath;
import org.jspecify.annotations.Nullable;

/**
 * An event that waits until it can run alone. Its worker runs nothing later meanwhile.
 *
 * @param path null for an exception or {@code Sim.stop()}, which are no cause of slowness
 * @param contested the object whose owner should be reconsidered
 * @param seen the history that it met. Once that changes it may well act otherwise, so it gets another try.
 */
public record BlockedEvent(
        ScheduledEvent event,
        @Nullable SlowPath path,
        @Nullable Tracked contested,
        long seen) {
    BlockedEvent(ScheduledEvent event, @Nullable SlowPath path, @Nullable Tracked contested) {
        this(event, path, contested, event.target.latest);
    }

    /** Whether this holds up {@code next}. It reads the history without its lock: either answer is safe. */
    @SuppressWarnings("ReferenceEquality")
    public boolean holds(ScheduledEvent next) {
        return next == event && event.target.latest == seen;
    }
}
