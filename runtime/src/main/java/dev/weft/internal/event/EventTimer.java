package dev.weft.internal.event;

/** Takes the times of some of the events that run on the calling thread. */
public interface EventTimer {
    /** Counts an event that was timed, and returns how many to run before the next one is. */
    int timed(ProcessControlBlock home, Class<?> action, long startNanos);
}
