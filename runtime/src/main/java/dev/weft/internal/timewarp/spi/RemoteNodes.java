package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;

/** The other nodes of a cluster, as the workers of one node see them. Any worker may call any method. */
public interface RemoteNodes {
    /** Returns how GVT is agreed on, given how it would be with no other node. It is asked once. */
    GvtAgreement agreement(GvtAgreement alone);

    /** Returns a poller for one worker. */
    NetworkPoller poller();

    /** Whether an event must wait, because an earlier one on another node is using its process. */
    boolean holds(ScheduledEvent event);

    /** Returns what acts for one worker. */
    RemoteEventContext contextFor(RunningEventHandle handle);
}
