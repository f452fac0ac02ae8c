package dev.weft.internal.monitor.profile;

/** The executions that the rollbacks of one cause undid, and the time that undoing them took. */
public final class RollbackCost {
    public long events;
    public long nanos;

    public void add(long moreEvents, long moreNanos) {
        events += moreEvents;
        nanos += moreNanos;
    }

    public void add(RollbackCost other) {
        add(other.events, other.nanos);
    }

    /** Returns the time lost, if each execution had taken {@code eventNanos}. */
    public double cost(double eventNanos) {
        return events * eventNanos + nanos;
    }
}
