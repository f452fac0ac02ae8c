package dev.weft.internal.monitor.profile;

/** What one reason to keep the workers from running has cost. */
public final class PauseCost {
    public long pauses;

    /** The time that the workers spent stopping, starting and waiting for it, summed over them. */
    public double workerNanos;

    /** The executions that its pauses undid. */
    public long undone;

    /** The wall time in which events ran on the calling thread, and those events. */
    public long aloneNanos;

    public long aloneEvents;

    PauseCost copy() {
        PauseCost copy = new PauseCost();
        copy.pauses = pauses;
        copy.workerNanos = workerNanos;
        copy.undone = undone;
        copy.aloneNanos = aloneNanos;
        copy.aloneEvents = aloneEvents;
        return copy;
    }
}
