package dev.weft.internal.cluster.heap;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import org.jspecify.annotations.Nullable;

/** What writing and reading objects needs to know of the node. */
public interface Setting {
    int rank();

    int size();

    /** The timeline that new stubs belong to. */
    Timeline timeline();

    /** Counts the pauses of all nodes. */
    int phase();

    /** Returns the number by which all nodes know a timeline, or -1 if they do not. */
    int numberOf(Timeline timeline);

    /** Returns a process of a numbered timeline, or null if that has been dropped. */
    @Nullable
    ProcessControlBlock process(int timeline, int id);

    boolean isElsewhere(ProcessControlBlock process);

    /** Returns what stands here for a handle that this node has no entry for: the event itself, if it is here. */
    ScheduledEvent resolve(Post handle);
}
