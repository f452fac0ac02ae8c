package dev.weft;

import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.TimeErrors;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.SimulationDriver;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.verify.TraceRecorder;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of processes and their pending events. Between runs the calling thread may read and write the model freely, and
 * schedule events. A simulation is used by one thread at a time.
 */
public final class Simulation {
    private final SimulationDriver driver;
    private final @Nullable TraceRecorder recorder;

    /**
     * Makes an empty simulation with the options given as {@code -Dweft.KEY=VALUE} or to the agent.
     *
     * @throws IllegalArgumentException if an option is unknown or has a bad value
     */
    public Simulation() {
        ThreadContext.runAlone("makes a Simulation");
        driver = new SimulationDriver(Options.current());
        recorder = TraceRecorder.ON ? new TraceRecorder(driver.simulation()) : null;
    }

    /**
     * Adds a process and gives it the next id, in set-up, between runs, in an observer or in an event. Its {@code start()} is an event at the
     * present time, and it can be scheduled on at once. One that is added after the first run began is collected once nothing can reach it.
     *
     * @return {@code process}
     * @throws IllegalStateException if it was added before, or an {@code onCommit} effect or another thread calls this during a run
     */
    public <P extends LogicalProcess> P add(P process) {
        if (ClusterMode.ON) {
            ThreadContext.runAlone("calls Simulation.add");
        }
        driver.added(Objects.requireNonNull(process, "the process to add is null")
                .joinSimulation(driver.simulation(), recorder));
        return process;
    }

    /** Returns the time of the running event, effect or observer, and otherwise the time reached, which is 0 before the first run. */
    public double now() {
        return ThreadContext.now(driver.simulation());
    }

    /**
     * Counts the events that are scheduled and not cancelled, {@code start()} events included. It looks at each.
     *
     * @throws IllegalStateException during a run, unless an observer asks
     */
    public long pendingEvents() {
        SimulationState simulation = driver.simulation();
        return (simulation.observers.isCalling() ? simulation : betweenRuns("pendingEvents")).countPending();
    }

    /**
     * Calls {@code observer} at each multiple of {@code interval} after the present time, when all events before that
     * time have run and no others. As between runs, it may read and write the whole model and schedule events. {@link #run}
     * observes for as long as events remain, and {@link #runUntil} up to and including its time.
     *
     * @throws IllegalArgumentException if the interval is not positive and finite
     * @throws IllegalStateException if a run is under way
     */
    public void observe(double interval, Consumer<? super Observation> observer) {
        SimulationState simulation = betweenRuns("observe");
        if (!(interval > 0 && interval <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("an observer's interval must be positive and finite, not " + interval);
        }
        simulation.observers.add(interval, Objects.requireNonNull(observer, "the observer is null"), simulation.now);
    }

    /**
     * Sets where the events of {@link Sim#scheduleOnAny} go from now on. The default is {@link Routing#uniform}.
     *
     * @throws IllegalStateException if a run is under way
     */
    public void route(Routing routing) {
        betweenRuns("route");
        driver.approximations()
                .route(Objects.requireNonNull(routing, "the routing is null").derouting());
    }

    private SimulationState betweenRuns(String method) {
        ThreadContext.runAlone("calls Simulation." + method);
        if (driver.simulation().running) {
            throw new IllegalStateException("Simulation." + method + "() cannot be called while the simulation runs");
        }
        return driver.simulation();
    }

    /**
     * Runs until no event is left, or {@link Sim#stop} or {@link Sim#done} ends the run. What an event throws comes out of
     * this method, with the model as it was at the throw.
     *
     * @throws CancellationException if the calling thread is interrupted; the simulation can be run again
     */
    public RunReport run() {
        return runUntil(Double.POSITIVE_INFINITY, false);
    }

    /**
     * Like {@link #run}, but runs only the events strictly before {@code time}.
     *
     * @throws IllegalArgumentException if the time is in the past, NaN or infinite
     */
    public RunReport runUntil(double time) {
        return runUntil(time + 0.0, true);
    }

    private RunReport runUntil(double time, boolean bounded) {
        ThreadContext.runAlone("runs a Simulation");
        SimulationState simulation = driver.simulation();
        if (bounded && !(time >= simulation.now && time <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(TimeErrors.badTime(time, simulation.now));
        }
        try {
            driver.run(time);
        } finally {
            if (recorder != null && !simulation.running) {
                recorder.runEnded();
            }
        }
        return new RunReport(simulation.committedEvents, driver.endTime());
    }
}
