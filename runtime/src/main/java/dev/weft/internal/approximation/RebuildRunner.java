package dev.weft.internal.approximation;

import dev.weft.hooks.Calls;
import dev.weft.internal.event.ApproximatedPhase;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import java.util.concurrent.atomic.LongAdder;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a phase's callback, as part of the first event that needs the process after a rollback, or at a pause. It has a
 * random stream of its own, so that a core which does not read the rest stays that of the sequential run.
 */
public final class RebuildRunner implements EventRunner {
    private final ProcessControlBlock process;
    private final double now;
    private final RandomGenerator random;

    private RebuildRunner(ProcessControlBlock process, double now) {
        this.process = process;
        this.now = now;
        random = SplitMix.stream(
                process.simulation.seed ^ Double.doubleToLongBits(now),
                ~(process.sequence << Integer.SIZE ^ ProcessStreams.keyOf(process)));
    }

    /** Rebuilds the non-core state of a locked process, if a rollback has lost it, and counts that. */
    static void ifLost(ProcessControlBlock process, double now, LongAdder rebuilds) {
        ApproximatedPhase phase = process.phase;
        if (phase == null || !phase.lost) {
            return;
        }
        AccessTracker tracker = ThreadContext.tracker();
        if (tracker != null) {
            phase.logLoss(tracker.lastIssued(), tracker.log);
        }
        phase.lost = false;
        rebuilds.increment();
        // The event's own objects must get the hash codes that they would have had.
        HashSequence hashes = tracker == null ? ThreadContext.current().hashes : tracker.hashes;
        long position = hashes.position();
        EventRunner outer = ThreadContext.swapRunner(new RebuildRunner(process, now));
        try {
            Calls.writes(phase.rebuild, tracker);
            phase.rebuild.run();
        } finally {
            ThreadContext.swapRunner(outer);
            hashes.restart(position);
        }
    }

    static IllegalStateException refuse(String what) {
        return new IllegalStateException("the callback of an approximated phase cannot " + what);
    }

    @Override
    public boolean isRebuild() {
        return true;
    }

    @Override
    public SimulationState simulation() {
        return process.simulation;
    }

    @Override
    public ProcessControlBlock process() {
        return process;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public ScheduledEvent event() {
        throw refuse("act as an event");
    }

    @Override
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        throw refuse("schedule");
    }

    @Override
    public ProcessControlBlock admit(Object added, @Nullable String name) {
        throw refuse("add a process");
    }

    @Override
    public SplitMix stream(long key, long seed) {
        throw refuse("call Sim.nextId, or draw from another stream than Sim.random()");
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        throw refuse("cancel");
    }

    @Override
    public void onCommit(Runnable effect) {
        throw refuse("call Sim.onCommit");
    }

    @Override
    public void stop() {
        throw refuse("call Sim.stop");
    }

    @Override
    public void done() {
        throw refuse("call Sim.done");
    }
}
