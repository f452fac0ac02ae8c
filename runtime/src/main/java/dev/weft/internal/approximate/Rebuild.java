package dev.weft.internal.approximate;

import dev.weft.hooks.Calls;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.Tracker;
import java.util.random.RandomGenerator;

/**
 * Runs a phase's callback, as part of the first event that needs the process after a rollback, or at a pause. It has a
 * random stream of its own, so that a core which does not read the rest stays that of the sequential run.
 */
public final class Rebuild implements Runner {
    private final ProcessDomain process;
    private final double now;
    private final RandomGenerator random;

    private Rebuild(ProcessDomain process, double now) {
        this.process = process;
        this.now = now;
        random = SplitMix.stream(
                process.timeline.seed ^ Double.doubleToLongBits(now), ~(process.sequence << Integer.SIZE | process.id));
    }

    /** Rebuilds the non-core state of a locked process, if a rollback has lost it. */
    public static void ifLost(ProcessDomain process, double now) {
        Phase phase = process.phase;
        if (phase == null || !phase.lost) {
            return;
        }
        Tracker tracker = Scope.tracker();
        if (tracker != null) {
            phase.logLoss(tracker);
        }
        phase.lost = false;
        process.timeline.approximations.rebuilds.increment();
        // The event's own objects must get the hash codes that they would have had.
        HashSequence hashes = tracker == null ? Scope.current().hashes : tracker.hashes;
        long position = hashes.position();
        Runner outer = Scope.swapRunner(new Rebuild(process, now));
        try {
            Calls.writes(phase.rebuild, tracker);
            phase.rebuild.run();
        } finally {
            Scope.swapRunner(outer);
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
    public ProcessDomain process() {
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
    public Occurrence event() {
        throw refuse("act as an event");
    }

    @Override
    public Occurrence schedule(ProcessDomain target, int id, double time, int priority, Runnable action) {
        throw refuse("schedule");
    }

    @Override
    public boolean cancel(Occurrence event) {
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
