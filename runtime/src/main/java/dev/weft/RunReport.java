package dev.weft;

/** Where a simulation stood when a run ended. */
public final class RunReport {
    private final long committedEvents;
    private final double endTime;

    RunReport(long committedEvents, double endTime) {
        this.committedEvents = committedEvents;
        this.endTime = endTime;
    }

    /** Returns the events of all runs so far, with start events and without cancelled ones. */
    public long committedEvents() {
        return committedEvents;
    }

    /**
     * Returns the time given to {@link Simulation#runUntil}, unless {@link Sim#stop} or {@link Sim#done} came first;
     * otherwise the time of the last event.
     */
    public double endTime() {
        return endTime;
    }

    @Override
    public String toString() {
        return committedEvents + " events until time " + endTime;
    }
}
