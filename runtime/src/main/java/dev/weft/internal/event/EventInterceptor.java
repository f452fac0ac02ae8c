package dev.weft.internal.event;

/** The points at which the kernel lets an inexact mode step in. */
public interface EventInterceptor {
    EventInterceptor NONE = new EventInterceptor() {};

    /** Returns true if it has given a straggler another target. Any worker may call it, with the process locked. */
    default boolean onStraggler(ScheduledEvent event, double gvt) {
        return false;
    }

    /** Precedes the use of a process that is in an approximated phase. Any worker may call it, with the process locked. */
    default void beforeAccess(ProcessControlBlock process, double time) {}

    /** Follows the commitment of all work, with the workers paused. */
    default void onCommit() {}
}
