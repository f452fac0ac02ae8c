package dev.weft.internal.timewarp.rollback;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Execution;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.spi.PoolControl;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Coasts forward: brings a process to a state between two checkpoints by going back to the earlier one and running its
 * events again, without barriers and without effects. Such events used only their own process, and scheduled only on
 * it. A replayed {@code new} makes another object, so each call of {@code schedule} gives the event that it made the
 * first time a new action. Each worker has its own.
 */
public final class CoastForward implements EventRunner {
    private final ExecutionIndex executionIndex;
    private final Counters counters;
    private final PoolControl pool;
    private final SimulationState simulation;
    private @Nullable ScheduledEvent event;
    private Iterator<ScheduledEvent> children = Collections.emptyIterator();

    public CoastForward(
            SimulationState simulation, ExecutionIndex executionIndex, Counters counters, PoolControl pool) {
        this.executionIndex = executionIndex;
        this.counters = counters;
        this.pool = pool;
        this.simulation = simulation;
    }

    /** Repairs a locked process whose latest execution shares a checkpoint with one that has just been undone. */
    @OutOfLine
    void repair(ProcessControlBlock process) {
        Deque<Execution> replay = new ArrayDeque<>();
        for (long address = process.latest;
                replay.isEmpty() || replay.getFirst().is(HistoryPage.CONTINUES); ) {
            Execution execution = executionIndex.at(address);
            execution.restore();
            execution.event().action = execution.action();
            replay.push(execution);
            address = execution.previous();
        }
        HashSequence hashes = ThreadContext.current().hashes;
        long position = hashes.position();
        AccessTracker tracker = ThreadContext.swapTracker(null);
        AccessTracker inert = ThreadContext.context();
        if (inert != null) {
            // Its barriers then pass as they did the first time.
            inert.home = process;
        }
        EventRunner outer = ThreadContext.swapRunner(this);
        try {
            for (Execution execution : replay) {
                hashes.restart(execution.event().identity());
                run(execution);
            }
        } catch (RuntimeException | Error failure) {
            // This may be running inside an event that would catch it.
            pool.fail(failure instanceof VirtualMachineError ? failure : diverged(failure));
            throw failure;
        } finally {
            ThreadContext.swapRunner(outer);
            ThreadContext.swapTracker(tracker);
            hashes.restart(position);
        }
        counters.add(Counter.COASTED_EVENTS, replay.size());
    }

    private void run(Execution execution) {
        event = execution.event();
        children = execution.links(ScheduledEvent.class).iterator();
        Runnable action = Objects.requireNonNull(event.action);
        event.action = null;
        action.run();
        if (children.hasNext()) {
            throw new IllegalStateException("it scheduled fewer events");
        }
    }

    private IllegalStateException diverged(Throwable cause) {
        return new IllegalStateException(
                "the " + event + " acted differently when it was run again from the same state,"
                        + " so the model is not repeatable; with weft.interval=1 no event is run again in this way",
                cause);
    }

    @Override
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        ScheduledEvent child = children.hasNext() ? children.next() : null;
        if (child == null || child.target != target || child.time != time) {
            throw new IllegalStateException("it scheduled another event");
        }
        child.action = action;
        return child;
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public ScheduledEvent event() {
        return Objects.requireNonNull(event);
    }

    @Override
    public double now() {
        return event().time;
    }

    @Override
    public ProcessControlBlock admit(Object process, @Nullable String name) {
        throw new IllegalStateException("it added a process");
    }

    @Override
    public boolean cancel(ScheduledEvent cancelled) {
        throw new IllegalStateException("it cancelled an event");
    }

    @Override
    public void onCommit(Runnable effect) {
        throw new IllegalStateException("it called Sim.onCommit");
    }

    @Override
    public void stop() {
        throw new IllegalStateException("it called Sim.stop");
    }

    @Override
    public void done() {
        // Only a process's first call does anything, and no event that made one is replayed.
    }
}
