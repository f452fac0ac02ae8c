package dev.weft.internal.event;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The owner of a set of objects: the unit of locking and of rollback. While workers run, an event holds the lock of
 * every domain whose objects it touches, and the fields here are guarded by that lock.
 */
public class LockDomain {
    /** The value of the lock when no worker holds it. */
    public static final long FREE = 0;

    private static final VarHandle HOLDER;

    static {
        try {
            HOLDER = MethodHandles.lookup().findVarHandle(LockDomain.class, "holder", long.class);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("LockDomain.holder", impossible);
        }
    }

    public final SimulationState simulation;

    /** The domain whose lock guards this one: itself, or its group's first. Changed only while the workers are paused. */
    public LockDomain guard = this;

    /** The address of the latest execution that touched this domain, or 0. */
    public long latest;

    /** No event in this domain's history is later than this. */
    public double latestTime = -1;

    /** Whether it has been given objects whose earlier writes are in another domain's history. */
    public boolean tookObjects;

    /** The latest time at which it may have gained objects, by a claim or a rendezvous. No rollback lowers it. */
    public double gainedAt = -1;

    /** The stamp of the last execution that joined this domain as a guest. */
    public long joinedBy;

    /** Whether a second worker has wanted the lock. Until then it is biased: a worker that takes it keeps it. */
    public volatile boolean unbiased;

    // A number rather than a reference, which would pay for the collector's write barrier.
    private volatile long holder;

    public LockDomain(SimulationState simulation) {
        this.simulation = simulation;
    }

    public final void mayHaveGained(double time) {
        if (time > gainedAt) {
            gainedAt = time;
        }
    }

    /** Takes the lock if it still has the value that was seen. */
    public final boolean tryLock(long seen, long taker) {
        return HOLDER.compareAndSet(this, seen, taker);
    }

    /** Takes the lock of a domain that no other thread can know of yet. */
    public final void lockNew(long taker) {
        HOLDER.set(this, taker);
        VarHandle.storeStoreFence();
    }

    /** A release write, which the next {@link #tryLock} acquires. */
    public final void unlock() {
        HOLDER.setRelease(this, FREE);
    }

    /** Returns the number of whoever took the lock last, or {@link #FREE}. */
    public final long holder() {
        return holder;
    }
}
