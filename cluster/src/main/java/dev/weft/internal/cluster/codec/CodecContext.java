package dev.weft.internal.cluster.codec;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import org.jspecify.annotations.Nullable;

/** What writing and reading objects needs to know of the node. */
public interface CodecContext {
    int rank();

    int size();

    /** The simulation that new stubs belong to. */
    SimulationState simulation();

    /** Counts the pauses of all nodes. */
    int phase();

    /** Returns the number by which all nodes know a simulation, or -1 if they do not. */
    int numberOf(SimulationState simulation);

    /** Returns a process of a numbered simulation, or null if that has been dropped. */
    @Nullable
    ProcessControlBlock process(int simulation, int id);

    boolean isElsewhere(ProcessControlBlock process);

    /** Returns what stands here for a handle that this node has no entry for: the event itself, if it is here. */
    ScheduledEvent resolve(RemoteEvent handle);
}
