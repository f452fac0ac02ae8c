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

    /** Whether the running event has needed another node, so that the three calls below are due. */
    boolean engaged();

    /** Whether the effects of events are sent to another node, and not queued here. */
    boolean sendsEffects();

    /** Prepares what the event sends, once its action has returned. It may still abort. */
    void conclude(@Nullable Effects effects);

    /** Gives up the leases, and if the event was aborted all that it would have sent. */
    void release(boolean aborted);

    /** Sends, once the event is in the history. */
    void dispatch();
}
