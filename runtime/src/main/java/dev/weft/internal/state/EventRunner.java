package dev.weft.internal.state;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Scheduler;
import dev.weft.internal.event.SimulationState;
import java.util.random.RandomGenerator;

/** Whatever runs the current thread's event. */
public interface EventRunner extends Scheduler {
    SimulationState simulation();

    ScheduledEvent event();

    default ProcessControlBlock process() {
        return event().target;
    }

    default RandomGenerator random() {
        return SplitMix.randomOf(process());
    }

    /** Returns the stream behind {@code Math.random()} and its kin. */
    default SplitMix chance() {
        return SplitMix.chanceOf(process());
    }

    /** Returns one of the process's {@link ProcessStreams}. */
    default SplitMix stream(long key, long seed) {
        return ProcessStreams.find(process(), key, seed);
    }

    /** Whether this runs the callback of an approximated phase, and no event. */
    default boolean isRebuild() {
        return false;
    }

    void onCommit(Runnable effect);

    void stop();

    void done();
}
