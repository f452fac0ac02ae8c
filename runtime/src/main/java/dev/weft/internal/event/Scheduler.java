package dev.weft.internal.event;

import org.jspecify.annotations.Nullable;

/** Takes the calls that make and cancel events: the running event's engine, or the simulation's state between runs. */
public interface Scheduler {
    double now();

    /** Schedules a checked call. {@code id} is the target's. */
    ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action);

    /** Gives a process the next id, and the name if there is one. */
    ProcessControlBlock admit(Object process, @Nullable String name);

    boolean cancel(ScheduledEvent event);
}
