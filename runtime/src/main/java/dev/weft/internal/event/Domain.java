package dev.weft.internal.event;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The owner of a set of objects: the unit of locking and of rollback. While workers run, an event holds the lock of
 * every domain whose objects it touches, and the fields here are guarded by that lock.
 */
public class Domain {
    /** The value of the lock when no worker holds it. */
    public static final int FREE = -1;

    private static final VarHandle HOLDER;

    static {
        try {
            HOLDER = MethodHandles.lookup().findVarHandle(Domain.class, "holder", int.class);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("Domain.holder", impossible);
        }
    }

    public final Timeline timeline;

    /** The domain whose lock guards this one: itself, or its group's first. Changed only while the workers are paused. */
    public Domain guard = this;

    /** The address of the latest execution that touched this domain, or 0. */
    public long latest;

    /** No event in this domain's history is later than this. */
    public double latestTime = -1;

    /** Whether it has been given objects whose earlier writes are in another domain's history. */
    public boolean tookObjects;

    /** The stamp of the last execution that joined this domain as a guest. */
    public long joinedBy;

    // A worker's index rather than a reference, which would pay for the collector's write barrier.
    private volatile int holder = FREE;

    public Domain(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Takes the lock if it is free. */
    public final boolean tryLock(int worker) {
        return HOLDER.compareAndSet(this, FREE, worker);
    }

    /** A release write, which the next {@link #tryLock} acquires. */
    public final void unlock() {
        HOLDER.setRelease(this, FREE);
    }

    /** Returns the worker that holds the lock, or {@link #FREE}. */
    public final int holder() {
        return holder;
    }
}
