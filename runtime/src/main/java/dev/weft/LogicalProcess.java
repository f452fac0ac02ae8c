package dev.weft;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.Scheduler;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.TimeErrors;
import dev.weft.internal.run.trace.SourcedAction;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.verify.TraceRecorder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A part of a model that events run on. Subclass it, keep any state in ordinary fields, and {@link Simulation#add add}
 * it to a simulation. An event may read and write any object that it can reach, also those of other processes.
 */
public abstract class LogicalProcess {
    private static final String NULL_ACTION = "the action to schedule is null";

    // The simulation and id repeat what the domain holds, so that a sender need not read a domain that another core
    // writes. A traced process has no simulation here, so the test for one that was never added finds it at no further
    // cost.
    private transient @Nullable SimulationState simulation;
    private transient @Nullable ProcessControlBlock domain;
    private transient int id;
    private transient @Nullable TraceRecorder recorder;

    /** Makes a process that belongs to no simulation yet. */
    public LogicalProcess() {
        AccessTracker tracker = ThreadContext.tracker();
        if (tracker != null && !ClusterMode.ON) {
            tracker.jdk.madeProcess(this);
        }
    }

    /**
     * This process's first event. Those of the processes that are added before the first run come first, at time 0, by id. For one that is
     * added later, and for all with {@code ties=fifo}, it is as if {@link Simulation#add} had scheduled it with no delay.
     */
    protected void start() {}

    /**
     * Returns 0, 1, 2... in the order of {@link Simulation#add}.
     *
     * @throws IllegalStateException if this process was never added
     */
    public final int id() {
        if (domain == null) {
            throw neverAdded();
        }
        return id;
    }

    /**
     * Runs {@code action} on this process, whoever calls, {@code delay} after the current time.
     *
     * @throws IllegalArgumentException if the delay is negative, NaN or infinite
     * @throws IllegalStateException if this process was never added
     */
    public final Event schedule(double delay, Runnable action) {
        return after(delay, 0, action);
    }

    /**
     * Like {@link #schedule(double, Runnable)}, with a priority. Among events of one time and depth the highest runs first.
     * The default is 0.
     *
     * @throws IllegalArgumentException if the priority is not from -128 to 127
     */
    public Event schedule(double delay, int priority, Runnable action) {
        return after(delay, checked(priority), action);
    }

    private Event after(double delay, int priority, Runnable action) {
        SimulationState joined = simulation;
        ProcessControlBlock target = domain;
        if (joined == null || target == null) {
            target = domainOf(this);
            joined = target.simulation;
            action = traced(action);
        }
        if (!(delay >= 0 && delay <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(TimeErrors.badDelay(delay));
        }
        Scheduler scheduler = ThreadContext.schedulerOf(joined);
        return submit(scheduler, target, scheduler.now() + delay, priority, action);
    }

    /**
     * Runs {@code action} on this process, whoever calls, at {@code time}.
     *
     * @throws IllegalArgumentException if the time is in the past, NaN or infinite
     * @throws IllegalStateException if this process was never added
     */
    public final Event scheduleAt(double time, Runnable action) {
        return at(time, 0, action);
    }

    /** Like {@link #scheduleAt(double, Runnable)}, with a {@linkplain #schedule(double, int, Runnable) priority}. */
    public Event scheduleAt(double time, int priority, Runnable action) {
        return at(time, checked(priority), action);
    }

    private static int checked(int priority) {
        if (priority != (byte) priority) {
            throw new IllegalArgumentException("priority " + priority + " is not from -128 to 127");
        }
        return priority;
    }

    private Event at(double time, int priority, Runnable action) {
        SimulationState joined = simulation;
        ProcessControlBlock target = domain;
        if (joined == null || target == null) {
            target = domainOf(this);
            joined = target.simulation;
            action = traced(action);
        }
        // Adding zero turns -0.0 into 0.0.
        return submit(ThreadContext.schedulerOf(joined), target, time + 0.0, priority, action);
    }

    private static Runnable traced(Runnable action) {
        return SourcedAction.of(Objects.requireNonNull(action, NULL_ACTION));
    }

    private Event submit(Scheduler scheduler, ProcessControlBlock target, double time, int priority, Runnable action) {
        Objects.requireNonNull(action, NULL_ACTION);
        if (!(time >= scheduler.now() && time <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(TimeErrors.badTime(time, scheduler.now()));
        }
        return scheduler.schedule(
                target,
                id,
                time,
                priority,
                TraceRecorder.ON && recorder != null ? recorder.scheduled(time, action) : action);
    }

    final ProcessControlBlock joinSimulation(
            SimulationState joined, @Nullable String name, @Nullable TraceRecorder tracing) {
        if (domain != null) {
            throw new IllegalStateException(getClass().getName() + " was already added to a simulation, with id " + id
                    + (domain.name == null ? "" : " and name " + domain.label()));
        }
        Scheduler scheduler = ThreadContext.schedulerOf(joined);
        Runnable start = ClusterMode.ON ? new Start(this) : this::start;
        start = joined.traced ? SourcedAction.ofStart(start, joined) : start;
        start = tracing == null ? start : tracing.start(this, start);
        ProcessControlBlock admitted = joined.hasBegun() ? scheduler.admit(this, name) : joined.add(this, name, start);
        recorder = tracing;
        simulation = joined.traced ? null : joined;
        id = admitted.id;
        domain = admitted;
        if (admitted.late) {
            scheduler.schedule(admitted, id, scheduler.now(), 0, start);
        }
        return admitted;
    }

    /** Unlike a lambda of Weft's own, this can cross to another node. */
    private record Start(LogicalProcess process) implements Runnable {
        @Override
        public void run() {
            process.start();
        }
    }

    static ProcessControlBlock domainOf(LogicalProcess process) {
        if (process.domain == null) {
            throw process.neverAdded();
        }
        return process.domain;
    }

    private IllegalStateException neverAdded() {
        return new IllegalStateException(
                getClass().getName() + " was never added to a simulation: call Simulation.add");
    }
}
