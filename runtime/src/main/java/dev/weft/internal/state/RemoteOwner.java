package dev.weft.internal.state;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.SimulationState;
import org.jspecify.annotations.Nullable;

/**
 * The owner of stubs: objects whose state is on another node of a cluster. Its lock guards their copies, and its history
 * holds the events that leased them or gave them away.
 */
public final class RemoteOwner extends LockDomain {
    /** The stamp of a stub that has never been filled, so that even its final fields are unset. */
    public static final long HOLLOW = Long.MAX_VALUE;

    /** Where to ask first. */
    public final int node;

    /** The process there that probably has them, or -1. */
    public final int process;

    /** During a search for cycles of garbage, what the objects reach on other nodes. */
    public @Nullable Object shadow;

    public RemoteOwner(SimulationState simulation, int node, int process) {
        super(simulation);
        this.node = node;
        this.process = process;
    }
}
