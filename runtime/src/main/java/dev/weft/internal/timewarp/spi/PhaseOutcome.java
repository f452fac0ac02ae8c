package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.Ending;
import dev.weft.internal.stats.SlowPath;
import org.jspecify.annotations.Nullable;

/**
 * Where a phase of speculation has left the run.
 *
 * @param nextTime of the earliest pending event
 * @param halt why that event must run alone, or null if it need not
 * @param effectPath why a commit effect ended the phase, if it was for what the effect touched
 * @param ending why the run has ended at a committed event, if it has
 */
public record PhaseOutcome(
        double nextTime,
        @Nullable Halt halt,
        @Nullable SlowPath effectPath,
        @Nullable Ending ending) {
    /**
     * Why an event must run alone.
     *
     * @param path null for an exception or a stop
     * @param recurs whether later events are likely to have the same reason
     */
    public record Halt(@Nullable SlowPath path, boolean recurs) {}
}
