package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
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
        ProcessControlBlock process = process();
        Tracked stream = process.random;
        // A cluster makes streams in order to send them, before the model asks for any.
        return stream != null && !ClusterMode.ON ? (SplitMix) stream : SplitMix.randomOf(drawing(process));
    }

    /** Returns the stream behind {@code Math.random()} and its kin. */
    default SplitMix chance() {
        ProcessControlBlock process = process();
        Tracked stream = process.chance;
        return stream != null && !ClusterMode.ON ? (SplitMix) stream : SplitMix.chanceOf(drawing(process));
    }

    private static ProcessControlBlock drawing(ProcessControlBlock process) {
        process.simulation.seedUse.streamTaken();
        return process;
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
