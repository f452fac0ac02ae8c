package dev.weft.internal.event;

import dev.weft.hooks.Tracked;
import dev.weft.internal.approximate.Phase;
import dev.weft.internal.state.SplitMix;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The domain of one logical process, with what the engines keep for it. */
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
    public byte strangers;

    public int lastStranger;
    public int earlierStranger;

    /** What state saving keeps for a process that has a plan of its own. */
    public @Nullable Object checkpointing;

    /** The approximated phase that it is in. */
    public @Nullable Phase phase;

    private @Nullable SplitMix random;
    private @Nullable SplitMix chance;

    ProcessControlBlock(Timeline timeline, int id, Object process) {
        super(timeline);
        this.id = id;
        this.process = process;
    }

    /** The stream of {@code Sim.random()}. Making it need not be undone, as it starts the same whenever it is made. */
    public RandomGenerator random() {
        if (random == null) {
            random = SplitMix.stream(timeline.seed, id);
        }
        return random;
    }

    /** The stream that stands in for {@code Math.random()} and its kin, apart from {@link #random}. */
    public SplitMix chance() {
        if (chance == null) {
            chance = SplitMix.stream(timeline.seed, ~(long) id);
        }
        return chance;
    }

    /** Loads the end of the history, and the tags of the process and its stream. The result means nothing. */
    public int touchForSpeculation() {
        SplitMix stream = random;
        long stamps = (process instanceof Tracked tracked ? tracked.weft$stamp() : 0)
                + (stream == null ? 0 : stream.weft$stamp());
        return (int) (latest + stamps);
    }

    /** Draws from now on from the streams that the process has on its own node. */
    public void borrow(SplitMix theirRandom, SplitMix theirChance) {
        random = theirRandom;
        chance = theirChance;
    }

    @Override
    public String toString() {
        return "process " + id + " (" + process.getClass().getName() + ")";
    }
}
