package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.state.Leases;
import org.jspecify.annotations.Nullable;

/** Deals with other nodes for the running event of one worker. */
public interface RemoteEventContext {
    /** Returns what the barriers fetch through, or null if there is no other node. */
    @Nullable
    Leases leases();

    boolean isElsewhere(int process);

    /** Returns the copy of a new event for another node that the model gets as its handle. */
    ScheduledEvent post(ScheduledEvent event);

    /** Cancels an event on another node. */
    boolean cancel(ScheduledEvent event);

    /** Whether another node has taken back what the running event was told. */
    boolean misled();

    /** Whether the effects of events are sent to another node, and not queued here. */
    boolean sendsEffects();

    /** Prepares what the event sends once its action has returned, and gives up its leases. The event may still be aborted. */
    void conclude(@Nullable Effects effects);

    /** Sends that, once the event is in the history. */
    void dispatch();
}
