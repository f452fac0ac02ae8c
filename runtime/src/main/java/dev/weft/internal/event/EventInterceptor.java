package dev.weft.internal.event;

/** The two points at which the kernel lets an inexact mode step in. Any worker may call it, with the process locked. */
public interface EventInterceptor {
    /** Is offered an event whose process is ahead of it. Returns true if it gave the event another target, which spares the rollback. */
    boolean onStraggler(ScheduledEvent event, double gvt);

    /** Is called before an event uses a process that has a {@link ProcessControlBlock#phase}. */
    void beforeAccess(ProcessControlBlock process, double time);
}
