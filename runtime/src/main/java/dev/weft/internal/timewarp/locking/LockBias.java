package dev.weft.internal.timewarp.locking;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * One worker's side of biased locking. Even a free lock costs a small event dearly, as taking it waits for all earlier
 * stores. So a worker keeps each lock that it takes until another asks for it, and gives it up between two events. That lock
 * is then unbiased for good. A pause voids all locks, since a holder's number includes the phase of speculation.
 */
@Isolated
public final class LockBias {
    private static final int WORKER_BITS = 16;

    private final Queue<LockDomain> requests = new ConcurrentLinkedQueue<>();
    private volatile boolean requested;
    private long number;

    LockBias(int worker) {
        number = worker;
    }

    /** All workers count the same phases. */
    void phaseStarts() {
        number += 1L << WORKER_BITS;
    }

    public boolean holds(LockDomain guard) {
        return guard.holder() == number;
    }

    /** Returns the worker that holds a lock, or -1. */
    int holderOf(LockDomain guard) {
        long holder = guard.holder();
        return isCurrent(holder) ? (int) holder & ((1 << WORKER_BITS) - 1) : -1;
    }

    private boolean isCurrent(long holder) {
        return (holder ^ number) >>> WORKER_BITS == 0;
    }

    public boolean tryLock(LockDomain guard) {
        long holder = guard.holder();
        return !isCurrent(holder) && guard.tryLock(holder, number);
    }

    public void lockNew(LockDomain guard) {
        guard.lockNew(number);
    }

    /** Asks this worker, from any thread, to give up a lock that has just been unbiased. */
    void request(LockDomain guard) {
        requests.add(guard);
        requested = true;
    }

    /** Must be called between events, when no lock is in use. */
    public void revokeRequested() {
        if (requested) {
            revoke();
        }
    }

    @OutOfLine
    private void revoke() {
        requested = false;
        for (LockDomain guard = requests.poll(); guard != null; guard = requests.poll()) {
            if (holds(guard)) {
                guard.unlock();
            }
        }
    }
}
