package dev.weft.internal.event;

/** Takes the calls that make and cancel events: the running event's engine, or the simulation's state between runs. */
public interface Scheduler {
    double now();

    /** Schedules a checked call. {@code id} is the target's. */
    ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action);

    /** Gives a process the next id. */
    ProcessControlBlock admit(Object process);

    boolean cancel(ScheduledEvent event);
}
