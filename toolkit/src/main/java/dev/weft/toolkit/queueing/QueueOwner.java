package dev.weft.toolkit.queueing;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.Objects;

/** The process that a resource or store belongs to. Outside events it gives the time, and stands in for the requester. */
final class QueueOwner {
    private final LogicalProcess process;

    QueueOwner(LogicalProcess process) {
        this.process = Objects.requireNonNull(process, "the owner is null");
    }

    double now() {
        if (Sim.inEvent()) {
            return Sim.now();
        }
        return isAdded() ? Sim.timeReached(process) : 0;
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
