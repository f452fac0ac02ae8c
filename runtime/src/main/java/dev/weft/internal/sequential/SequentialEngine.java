package dev.weft.internal.sequential;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.EventFailure;
import dev.weft.internal.event.EventTimer;
import dev.weft.internal.event.PendingEventSet;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs events for good, in order, on the calling thread. */
public final class SequentialEngine implements EventRunner {
    private static final int EVENTS_BETWEEN_CHECKS = 1024;

    private final SimulationState simulation;
    private final PendingEventSet pendingEvents;
    private final List<Runnable> effects = new ArrayList<>();
    private @Nullable Ending ending;

    /** The running event, in a holder that is replaced often: the collector makes stores into young objects cheap. */
    private Current current = new Current();

    private static final class Current {
        @Nullable
        ScheduledEvent event;
    }

    private final @Nullable EventTimer timing;
    private int untilTimed;

    public SequentialEngine(SimulationState simulation, @Nullable EventTimer timing) {
        this.timing = timing;
        this.simulation = simulation;
        this.pendingEvents = simulation.pendingEvents;
    }

    /** Runs at most {@code count} events or observations before {@code limit}. Returns why the run ended, or null if it goes on. */
    public @Nullable Ending run(double limit, long count) {
        ThreadContext scope = ThreadContext.current();
        EventRunner outer = scope.enter(this);
        ending = null;
        try {
            for (long left = count; left > 0 && ending == null; left -= EVENTS_BETWEEN_CHECKS) {
                current = new Current();
                scope.renew();
                int batch = (int) Math.min(left, EVENTS_BETWEEN_CHECKS);
                if (timing == null) {
                    runBatch(scope, limit, batch);
                } else {
                    runTimingSome(scope, limit, batch, timing);
                }
                EventGrowthGuard.check(simulation);
            }
            return ending;
        } catch (OutOfMemoryError error) {
            simulation.heap.ranOutIn(current.event == null ? null : current.event.target);
            throw error;
        } finally {
            scope.enter(outer);
        }
    }

    /** Runs the next event before {@code limit}, and the observations that come first. Returns why there was none, if so. */
    public Ending step(double limit) {
        long before = simulation.committedEvents;
        Ending last = null;
        while (simulation.committedEvents == before && (last == null || last == Ending.OBSERVED)) {
            last = run(limit, 1);
        }
        return last == null ? Ending.STEPPED : last;
    }

    private void runTimingSome(ThreadContext scope, double limit, int count, EventTimer taker) {
        for (int left = count; left > 0 && ending == null; ) {
            ScheduledEvent next = untilTimed > 0 ? null : pendingEvents.peek();
            Runnable action = next == null ? null : next.action;
            int batch = Math.max(1, Math.min(left, untilTimed));
            long startNanos = action == null ? 0 : System.nanoTime();
            runBatch(scope, limit, batch);
            left -= batch;
            untilTimed = Math.max(0, untilTimed - batch);
            // The queue's first event may turn out to be cancelled, or past the limit.
            if (next != null && action != null && next.started) {
                untilTimed = taker.timed(next.target, action.getClass(), startNanos);
            }
        }
    }

    private void runBatch(ThreadContext scope, double limit, int count) {
        Thread thread = Thread.currentThread();
        double bound = Math.min(limit, simulation.observers.next());
        for (int left = count; left > 0 && ending == null; ) {
            ScheduledEvent event = pendingEvents.peek();
            if (event != null && (event.dead() || event.cancelled)) {
                // A cancelled event keeps its action if a worker passed it and then went back.
                pendingEvents.remove(event);
            } else if (event == null || event.time >= bound) {
                reach(scope, limit, event == null);
                bound = Math.min(limit, simulation.observers.next());
                left--;
            } else if (thread.isInterrupted() || simulation.shuttingDown) {
                ending = interruption();
            } else {
                pendingEvents.remove(event);
                execute(scope, event);
                left--;
            }
        }
    }

    private Ending interruption() {
        return simulation.shuttingDown ? Ending.SHUTDOWN : Ending.INTERRUPTED;
    }

    /** Ends the run, or makes the observation that comes first. A run with no limit observes only while events remain. */
    @OutOfLine
    private void reach(ThreadContext scope, double limit, boolean exhausted) {
        double time = simulation.observers.next();
        if (time > limit || (exhausted && (Double.isInfinite(limit) || simulation.endsWithLastEvent))) {
            ending = exhausted ? Ending.EXHAUSTED : Ending.TIME_LIMIT;
        } else if (Thread.currentThread().isInterrupted() || simulation.shuttingDown) {
            ending = interruption();
        } else {
            observe(scope, time);
        }
    }

    private void observe(ThreadContext scope, double time) {
        double lastEventTime = simulation.now;
        simulation.now = time;
        scope.enter(null);
        scope.hashes.restart(Double.doubleToLongBits(time));
        ThreadContext.Clock outer = scope.swapClock(new ThreadContext.Clock(simulation, time));
        try {
            ending = simulation.observers.call() ? Ending.OBSERVED : null;
        } finally {
            scope.swapClock(outer);
            scope.enter(this);
            simulation.now = ending == null ? lastEventTime : time;
        }
    }

    /** Runs the action of the earliest event, whatever may have asked the run to end. Any one thread may do so in the caller's place. */
    public void runActionOfNext() {
        ThreadContext scope = ThreadContext.current();
        EventRunner outer = scope.enter(this);
        try {
            ScheduledEvent event = Objects.requireNonNull(pendingEvents.peek());
            pendingEvents.remove(event);
            Runnable action = begin(scope, event);
            try {
                action.run();
            } catch (Throwable thrown) {
                threw(action, thrown);
                throw thrown;
            }
        } finally {
            scope.enter(outer);
        }
    }

    /** Follows {@link #runActionOfNext}. Returns why the run ends with that event, if it does. */
    public @Nullable Ending runEffectsOfLast() {
        runEffects(ThreadContext.current(), event());
        return ending;
    }

    private Runnable begin(ThreadContext scope, ScheduledEvent event) {
        Runnable action = Objects.requireNonNull(event.action);
        event.action = null;
        event.started = true;
        current.event = event;
        simulation.now = event.time;
        simulation.committedEvents++;
        scope.hashes.restart(event.identity());
        return action;
    }

    private void execute(ThreadContext scope, ScheduledEvent event) {
        Runnable action = begin(scope, event);
        try {
            action.run();
        } catch (Throwable thrown) {
            threw(action, thrown);
            throw thrown;
        } finally {
            if (!effects.isEmpty()) {
                runEffects(scope, event);
            }
        }
    }

    private void threw(Runnable action, Throwable thrown) {
        EventFailure.note(event(), action, thrown);
    }

    @OutOfLine
    private void runEffects(ThreadContext scope, ScheduledEvent event) {
        scope.enter(null);
        scope.hashes.restart(~event.identity());
        ThreadContext.Clock outer = scope.swapClock(new ThreadContext.Clock(simulation, event.time));
        try {
            for (Runnable effect : effects) {
                effect.run();
            }
        } catch (Throwable thrown) {
            EventFailure.note(event, null, thrown);
            throw thrown;
        } finally {
            effects.clear();
            scope.swapClock(outer);
            scope.enter(this);
        }
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public ScheduledEvent event() {
        return Objects.requireNonNull(current.event);
    }

    @Override
    public double now() {
        return simulation.now;
    }

    @Override
    @OutOfLine
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        ScheduledEvent parent = event();
        ProcessControlBlock sender = parent.target;
        int depth = time > parent.time ? 0 : simulation.depthAfter(parent.depth, sender, time);
        ScheduledEvent event = new ScheduledEvent(time, depth, priority, sender.id, sender.sequence++, target, action);
        if (simulation.fifo != null) {
            event = simulation.fifo.scheduledBy(parent, event, action);
        }
        pendingEvents.add(event);
        return event;
    }

    @Override
    public ProcessControlBlock admit(Object process, @Nullable String name) {
        ProcessControlBlock domain = simulation.admit(process, name);
        // The new process is not done, whatever the event has said before.
        ending = ending == Ending.DONE ? null : ending;
        return domain;
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        return pendingEvents.cancel(event);
    }

    @Override
    public void onCommit(Runnable effect) {
        effects.add(effect);
    }

    @Override
    public void stop() {
        ending = Ending.STOPPED;
    }

    @Override
    public void done() {
        ProcessControlBlock process = process();
        if (!process.isDone()) {
            process.setDone(true);
            if (simulation.countDone() && ending == null) {
                ending = Ending.DONE;
            }
        }
    }
}
