package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;

/**
 * What the workers may rely on after a round of GVT.
 *
 * @param gvt no event before this will be executed or undone
 * @param horizon history before this can go: it is {@code gvt} itself, or an earlier event whose effects may still end the run there
 */
public record GvtEstimate(ScheduledEvent gvt, ScheduledEvent horizon) {}
