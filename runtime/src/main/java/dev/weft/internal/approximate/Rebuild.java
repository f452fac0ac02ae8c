package dev.weft.internal.approximate;

import dev.weft.hooks.Calls;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.Tracker;
import java.util.random.RandomGenerator;

/**
 * Runs a phase's callback, as part of the first event that needs the process after a rollback, or at a pause. It has a
 * random stream of its own, so that a core which does not read the rest stays that of the sequential run.
 */
public final class Rebuild implements Runner {
    private final ProcessControlBlock process;
    private final double now;
    private final RandomGenerator random;

    private Rebuild(ProcessControlBlock process, double now) {
        this.process = process;
        this.now = now;
        random = SplitMix.stream(
                process.timeline.seed ^ Double.doubleToLongBits(now), ~(process.sequence << Integer.SIZE | process.id));
    }

    /** Rebuilds the non-core state of a locked process, if a rollback has lost it. */
    public static void ifLost(ProcessControlBlock process, double now) {
        Phase phase = process.phase;
        if (phase == null || !phase.lost) {
            return;
        }
        Tracker tracker = ThreadContext.tracker();
        if (tracker != null) {
            phase.logLoss(tracker);
        }
        phase.lost = false;
        process.timeline.approximations.rebuilds.increment();
        // The event's own objects must get the hash codes that they would have had.
        HashSequence hashes = tracker == null ? ThreadContext.current().hashes : tracker.hashes;
        long position = hashes.position();
        Runner outer = ThreadContext.swapRunner(new Rebuild(process, now));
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
    public Timeline timeline() {
        return process.timeline;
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
