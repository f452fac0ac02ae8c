package dev.weft.toolkit.queueing;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.Objects;

/** The process that a resource or store belongs to. Outside events it gives the time, and stands in for the requester. */
final class QueueOwner {
    private final LogicalProcess process;

    /**
     * Until the first request: the end of this thread's last run, if the process had not been added by then, or else 0. The process
     * may be meant for that simulation or for a new one, so the statistics cannot start there.
     */
    private double earlierRunEnd;

    QueueOwner(LogicalProcess process) {
        this.process = Objects.requireNonNull(process, "the owner is null");
        double reached = Sim.timeReached(null);
        earlierRunEnd = reached > 0 && reached > now() && !isAdded() ? reached : 0;
    }

    double now() {
        if (Sim.inEvent()) {
            return Sim.now();
        }
        return isAdded() ? Sim.timeReached(process) : observedTime();
    }

    /** Returns the time of the observer that is running, or else 0. */
    private static double observedTime() {
        try {
            return Sim.timeReached(null) > 0 ? Sim.now() : 0;
        } catch (IllegalStateException noObserver) {
            return 0;
        }
    }

    /** Warns at the first request if the statistics seem to include a time before the process was added. */
    void checkStart(double startTime, double now) {
        if (earlierRunEnd > 0 && isAdded()) {
            if (startTime < earlierRunEnd && now >= earlierRunEnd) {
                System.err.println("weft: warning: the statistics of a resource or store of "
                        + process.getClass().getName() + " start at time " + startTime
                        + ", since it was made before its owner was added; if that was between runs, call warmUpUntil("
                        + earlierRunEnd + ") on it");
            }
            earlierRunEnd = 0;
        }
    }

    /** Returns the process on which the callback of a request that is made now will run. */
    LogicalProcess requester() {
        if (Sim.inEvent()) {
            return Sim.process();
        } else if (!isAdded()) {
            throw new IllegalStateException("the callback would run on the owner, but "
                    + process.getClass().getName() + " was never added to a simulation: call Simulation.add first");
        }
        return process;
    }

    /** A process's constructor makes its resources and fills its stores before it can be added. */
    private boolean isAdded() {
        try {
            return process.id() >= 0;
        } catch (IllegalStateException neverAdded) {
            return false;
        }
    }
}
