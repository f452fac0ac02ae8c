package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.SimulationState;
import java.util.concurrent.CancellationException;

/** Applies the option {@code until} to one simulation's runs. The thread that calls {@code run} owns it. */
final class RunLimit {
    private static final int MOST_IDLE_RUNS = 1000;

    private final double until;
    private final SimulationState simulation;
    private double asked;
    private int idleRuns;

    RunLimit(double until, SimulationState simulation) {
        this.until = until;
        this.simulation = simulation;
    }

    /**
     * Returns the limit of a run that the model wants to go as far as {@code time}, which may be infinite.
     *
     * @throws CancellationException if the model keeps asking for the same, as a loop does that waits for the time to pass
     */
    double runStarts(double time) {
        idleRuns = time > until && time == asked && simulation.now == until ? idleRuns + 1 : 0;
        if (idleRuns > MOST_IDLE_RUNS) {
            throw new CancellationException(
                    "weft.until has stopped the simulation at time " + until + ", but the program keeps running it");
        }
        asked = time;
        simulation.endsWithLastEvent = Double.isInfinite(time);
        return Math.min(time, until);
    }

    /** Returns whether the clock is now at the run's limit. */
    boolean runEnds(Ending ending) {
        boolean reached = ending == Ending.TIME_LIMIT || (ending == Ending.EXHAUSTED && Double.isFinite(asked));
        if (reached && asked > until) {
            simulation.diagnostics.note("the run was stopped at time " + until + ", as weft.until asks");
        }
        return reached;
    }
}
