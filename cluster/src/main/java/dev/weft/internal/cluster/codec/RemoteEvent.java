package dev.weft.internal.cluster.codec;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;

/** An event that has crossed nodes, or a handle of one. */
public class RemoteEvent extends ScheduledEvent {
    public final long id;

    /** The phase in which it was sent, or -1 if it is the handle of one that never was. */
    public final int phase;

    public RemoteEvent(EventKey key, ProcessControlBlock target, Runnable action, long id, int phase) {
        super(key.time(), key.depth(), key.priority(), key.sender(), key.sequence(), target, action);
        this.id = id;
        this.phase = phase;
    }
}
