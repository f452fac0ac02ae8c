package dev.weft.internal.cluster.heap;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;

/** An event that has crossed nodes, or a handle of one. */
public class Post extends Occurrence {
    public final long id;

    /** The phase in which it was sent, or -1 if it is the handle of one that never was. */
    public final int phase;

    public Post(Key key, ProcessDomain target, Runnable action, long id, int phase) {
        super(key.time(), key.depth(), key.priority(), key.sender(), key.sequence(), target, action);
        this.id = id;
        this.phase = phase;
    }
}
