package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.AccessTracker;
import java.util.function.BooleanSupplier;

/** One worker's running event, as its {@link RemoteEventContext} sees it. */
public interface RunningEventHandle {
    AccessTracker tracker();

    ScheduledEvent event();

    /** Waits for another node. The event is aborted if this worker gets earlier work, which that node may be waiting for. */
    void await(BooleanSupplier answered);

    /** Returns what to throw so as to abort the event, which will be tried again. */
    Error retry();

    /** Runs the event's last step unless it has been aborted. Returns false if it has been, by now. */
    boolean finishWith(Runnable step);

    /** Makes the event part of the history of a domain that it has just made. */
    void joinNewDomain(LockDomain domain);
}
