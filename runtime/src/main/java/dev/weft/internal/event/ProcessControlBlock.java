package dev.weft.internal.event;

import dev.weft.hooks.Tracked;
import org.jspecify.annotations.Nullable;

/** The domain of one logical process, with what the engines keep for it. While workers run, its lock guards all that can change. */
public final class ProcessControlBlock extends LockDomain {
    public final int id;
    public final Object process;

    /** Counts the calls to {@code schedule} that this process's events made. */
    public long sequence;

    /** Whether this process has called {@code Sim.done()}. */
    public boolean done;

    /** The worker that runs its events. */
    public short worker;

    /** Whether it is in a group. Changed only while the workers are paused. */
    public boolean grouped;

    /** Whether it follows the processes that it meets from worker to worker. */
    public boolean roams;

    /** How many distinct processes of another worker it has met in a row, and the last two of them. */
    public byte remotePartners;

    public int lastRemotePartner;
    public int earlierRemotePartner;

    /** Null until it has a plan of its own for saving state. */
    public @Nullable CheckpointState checkpointing;

    /** The approximated phase that it is in. */
    public @Nullable ApproximatedPhase phase;

    /** The stream of {@code Sim.random()}, once that has been asked for. */
    public @Nullable Tracked random;

    /** Likewise the stream that stands in for {@code Math.random()} and its kin. */
    public @Nullable Tracked chance;

    ProcessControlBlock(SimulationState simulation, int id, Object process) {
        super(simulation);
        this.id = id;
        this.process = process;
    }

    /** Loads the end of the history, and the tags of the process and its stream. The result means nothing. */
    public int touchForSpeculation() {
        Tracked stream = random;
        long stamps = (process instanceof Tracked tracked ? tracked.weft$stamp() : 0)
                + (stream == null ? 0 : stream.weft$stamp());
        return (int) (latest + stamps);
    }

    @Override
    public String toString() {
        return "process " + id + " (" + process.getClass().getName() + ")";
    }
}
