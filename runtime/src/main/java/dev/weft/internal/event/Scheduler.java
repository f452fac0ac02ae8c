package dev.weft.internal.event;

/** Takes the calls that make and cancel events: the running event's engine, or the timeline between runs. */
public interface Scheduler {
    double now();

    /** Schedules a checked call. {@code id} is the target's. */
    Occurrence schedule(ProcessDomain target, int id, double time, int priority, Runnable action);

    boolean cancel(Occurrence event);
}
