package dev.weft;

import dev.weft.internal.event.Clock;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.Driver;
import dev.weft.internal.state.Scope;
import dev.weft.internal.trace.Recorder;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A set of processes and their pending events. Between runs the calling thread may read and write the model freely, and
 * schedule events. A simulation is used by one thread at a time.
 */
public final class Simulation {
    private final Driver driver;
    private final @Nullable Recorder recorder;

    /**
     * Makes an empty simulation with the options given as {@code -Dweft.KEY=VALUE} or to the agent.
     *
     * @throws IllegalArgumentException if an option is unknown or has a bad value
     */
    public Simulation() {
        Scope.runAlone("makes a Simulation");
        driver = new Driver(Options.current());
        recorder = Recorder.ON ? new Recorder(driver.timeline()) : null;
    }

    /**
     * Adds a process and gives it the next id.
     *
     * @return {@code process}
     * @throws IllegalStateException if it was added before, or the first run has begun
     */
    public <P extends LogicalProcess> P add(P process) {
        Scope.runAlone("calls Simulation.add");
        Objects.requireNonNull(process, "the process to add is null").joinTimeline(driver.timeline(), recorder);
        return process;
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
        Scope.runAlone("runs a Simulation");
        Timeline timeline = driver.timeline();
        if (bounded && !(time >= timeline.now && time <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(Clock.badTime(time, timeline.now));
        }
        try {
            driver.run(time);
        } finally {
            if (recorder != null && !timeline.running) {
                recorder.runEnded();
            }
        }
        return new RunReport(timeline.committedEvents, driver.endTime());
    }
}
