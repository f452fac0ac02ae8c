package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;

/** Turns what one JVM's workers have found into an estimate for the whole simulation. Any worker may call it. */
public interface GvtAgreement {
    /** Takes the earliest work of this JVM's workers, which a round of theirs has found. */
    GvtEstimate agree(ScheduledEvent earliest);
}
