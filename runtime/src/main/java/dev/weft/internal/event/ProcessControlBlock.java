package dev.weft.internal.event;

import dev.weft.hooks.Tracked;
import org.jspecify.annotations.Nullable;

/** The domain of one logical process, with what the engines keep for it. While workers run, its lock guards all that can change. */
public final class ProcessControlBlock extends LockDomain {
    public final int id;
    public final Object process;

    /** The name that it was added under, if any. */
    public final @Nullable String name;

    /** Counts the calls to {@code schedule} that this process's events made. */
    public long sequence;

    /** Whether it was added after the first run began. Nothing lists such a process, so it can be collected, and its id gives its worker. */
    public final boolean late;

    /** The simulation's {@link SimulationState#doneRound} when this process last called {@code Sim.done()}. */
    private int doneIn;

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

    /** And its other streams. */
    public @Nullable Tracked streams;

    ProcessControlBlock(SimulationState simulation, int id, @Nullable String name, Object process, boolean late) {
        super(simulation);
        this.late = late;
        this.id = id;
        this.name = name;
        this.process = process;
    }

    public boolean isDone() {
        return doneIn == simulation.doneRound;
    }

    public void setDone(boolean done) {
        doneIn = done ? simulation.doneRound : 0;
    }

    /** Loads the end of the history, and the tags of the process and its stream. The result means nothing. */
    public int touchForSpeculation() {
        Tracked stream = random;
        long stamps = (process instanceof Tracked tracked ? tracked.weft$stamp() : 0)
                + (stream == null ? 0 : stream.weft$stamp());
        return (int) (latest + stamps);
    }

    /** Returns what follows the word "process" in a message: its name in quotation marks, or else its id. */
    public String label() {
        return name == null ? Integer.toString(id) : "'" + name + "'";
    }

    @Override
    public String toString() {
        return "process " + label() + " (" + process.getClass().getName() + ")";
    }
}
