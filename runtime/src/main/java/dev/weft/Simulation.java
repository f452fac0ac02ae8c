package dev.weft;

import dev.weft.internal.event.SeedUse;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.TimeErrors;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.SimulationDriver;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.verify.TraceRecorder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A set of processes and their pending events. Between runs the calling thread may read and write the model freely, and
 * schedule events. A simulation is used by one thread at a time.
 */
public final class Simulation {
    private static final String MAKES_ONE = "makes a Simulation";
    private static final int MAX_NAME_LENGTH = 200;

    private final Map<String, RandomGenerator> streams = new HashMap<>();
    private final SimulationDriver driver;
    private final @Nullable TraceRecorder recorder;

    /**
     * Makes an empty simulation with the options given as {@code -Dweft.KEY=VALUE} or to the agent.
     *
     * @throws IllegalArgumentException if an option is unknown or has a bad value
     */
    public Simulation() {
        this(Map.of());
    }

    private Simulation(Map<String, String> settings) {
        ThreadContext.runAlone(MAKES_ONE);
        driver = new SimulationDriver(Options.current(settings), settings.containsKey("seed"));
        recorder = TraceRecorder.ON ? new TraceRecorder(driver.simulation()) : null;
    }

    /** Starts on a simulation with options of its own. What is not set comes from {@code -Dweft.KEY} and the agent. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the options of a simulation. It is used by one thread at a time, and can build any number of them. */
    public static final class Builder {
        private static final List<String> AGENTS_KEYS = List.of("include", "exclude", "classcache");
        private static final List<String> NODES_KEYS = List.of("workers", "cache", "maxdepth");

        private final Map<String, String> settings = new HashMap<>();

        private Builder() {}

        /** Sets the seed, which {@code weft run --seed} and {@code --replications} then no longer change. */
        public Builder seed(long seed) {
            return option("seed", Long.toString(seed));
        }

        /**
         * Sets the number of worker threads.
         *
         * @throws IllegalArgumentException if it is not from 1 to 1024, and on a cluster
         */
        public Builder workers(int workers) {
            return option("workers", Integer.toString(workers));
        }

        /**
         * Sets an option as {@code -Dweft.KEY=VALUE} would, for this simulation alone.
         *
         * @throws IllegalArgumentException if the key is unknown, the value is bad, or the option holds for a whole JVM or cluster
         */
        public Builder option(String key, String value) {
            ThreadContext.runAlone(MAKES_ONE);
            String plain = Objects.requireNonNull(key, "the option's key is null")
                    .strip()
                    .toLowerCase(Locale.ROOT);
            Objects.requireNonNull(value, "the value of weft." + plain + " is null");
            if (AGENTS_KEYS.contains(plain) || (ClusterMode.ON && NODES_KEYS.contains(plain))) {
                throw new IllegalArgumentException("weft." + plain + " cannot be set for one simulation, as "
                        + (AGENTS_KEYS.contains(plain) ? "the agent" : "each node of a cluster")
                        + " reads it at start-up: give it on the command line");
            }
            Options.parse(Map.of(plain, value));
            settings.put(plain, value);
            return this;
        }

        /**
         * Makes an empty simulation.
         *
         * @throws IllegalArgumentException if the options do not go together, or one of the JVM's is unknown or has a bad value
         */
        public Simulation build() {
            return new Simulation(settings);
        }
    }

    /** Returns the seed in force. It can be asked anywhere. */
    public long seed() {
        SeedUse use = driver.simulation().seedUse;
        use.seedRead();
        return use.seed;
    }

    /**
     * Returns a stream for set-up, between runs and in observers, which depends only on the seed and on {@code stream}. Each call with one
     * name returns the same generator, which goes on where it stood.
     *
     * @throws IllegalStateException during a run, unless an observer asks; events have {@link Sim#random(String)}
     */
    public RandomGenerator random(String stream) {
        Objects.requireNonNull(stream, "the name of the stream is null");
        ThreadContext.runAlone("calls Simulation.random");
        SimulationState simulation = driver.simulation();
        if (simulation.running && !simulation.observers.isCalling()) {
            throw new IllegalStateException(
                    "Simulation.random() cannot be called while the simulation runs: an event draws from Sim.random(name)");
        }
        simulation.seedUse.streamTaken();
        return streams.computeIfAbsent(stream, name -> SplitMix.named(simulation.seed, name));
    }

    /**
     * Adds a process and gives it the next id, in set-up, between runs, in an observer or in an event. Its {@code start()} is an event at the
     * present time, and it can be scheduled on at once. One that is added after the first run began is collected once nothing can reach it.
     *
     * @return {@code process}
     * @throws IllegalStateException if it was added before, or an {@code onCommit} effect or another thread calls this during a run
     */
    public <P extends LogicalProcess> P add(P process) {
        return join(null, process);
    }

    /**
     * Like {@link #add(LogicalProcess)}, with a name. The name picks the process's random streams in place of its id, so adding or
     * leaving out other processes does not move them, and it stands in messages, traces and the report. The simulation keeps every name.
     *
     * @throws IllegalArgumentException if the name is taken, is blank or has more than 200 characters
     */
    public <P extends LogicalProcess> P add(String name, P process) {
        if (Objects.requireNonNull(name, "the process's name is null").isBlank()) {
            throw new IllegalArgumentException("the process's name is blank");
        } else if (name.length() > MAX_NAME_LENGTH) {
            throw new IllegalArgumentException(
                    "the process's name has " + name.length() + " characters, and the limit is " + MAX_NAME_LENGTH);
        }
        return join(name, process);
    }

    private <P extends LogicalProcess> P join(@Nullable String name, P process) {
        if (ClusterMode.ON) {
            ThreadContext.runAlone("calls Simulation.add");
        }
        driver.added(Objects.requireNonNull(process, "the process to add is null")
                .joinSimulation(driver.simulation(), name, recorder));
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

    /**
     * Runs the next event on the calling thread, after the observers that are due before it. Steps and runs can be mixed, and give what one
     * run would. {@link Sim#stop}, {@link Sim#done} and {@link Observation#stop} have no run to end here.
     *
     * @return false if there is no event, or none before the time of the option {@code until}
     * @throws IllegalStateException if a run is under way
     */
    public boolean step() {
        ThreadContext.runAlone("runs a Simulation");
        try {
            return driver.step();
        } finally {
            runEnded();
        }
    }

    private void runEnded() {
        if (recorder != null && !driver.simulation().running) {
            recorder.runEnded();
        }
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
            runEnded();
        }
        return new RunReport(simulation.committedEvents, driver.endTime());
    }
}
