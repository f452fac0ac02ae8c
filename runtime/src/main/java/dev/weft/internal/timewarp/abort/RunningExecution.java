package dev.weft.internal.timewarp.abort;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.state.AccessTracker;

/** The execution that one worker has under way. Only that worker's thread uses it. */
public interface RunningExecution {
    ScheduledEvent event();

    ProcessControlBlock process();

    Runnable action();

    AccessTracker tracker();

    /** Makes it part of the history of a domain that it has locked. */
    void join(LockDomain domain);

    /** Whether it has joined another domain, or has effects. */
    boolean isInvolved();

    /** Whether its event is annihilated, or another node has taken back what it was told. */
    boolean isDoomed();

    /** Returns what it does if it is committed. */
    Effects effects();

    /** Says that it has used an object of another process, whose updates might be better deferred. */
    void metAnother();
}
