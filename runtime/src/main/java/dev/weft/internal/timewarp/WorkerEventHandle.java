package dev.weft.internal.timewarp;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.spi.RunningEventHandle;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Passes what the cluster asks of a running event to the parts of its worker. */
final class WorkerEventHandle implements RunningEventHandle {
    private final Supplier<RunningExecution> running;
    private final AbortController aborts;
    private final DomainLocks locks;
    private final Waiter waiter;

    /** The worker, which has duties to keep while its event waits. */
    interface Waiter {
        /** Returns true once {@code answered} does, and false if the event is {@code doomed} or in the way of earlier work. */
        boolean awaitRemote(ScheduledEvent event, BooleanSupplier answered, BooleanSupplier doomed);
    }

    WorkerEventHandle(Supplier<RunningExecution> running, AbortController aborts, DomainLocks locks, Waiter waiter) {
        this.running = running;
        this.aborts = aborts;
        this.locks = locks;
        this.waiter = waiter;
    }

    @Override
    public AccessTracker tracker() {
        return running.get().tracker();
    }

    @Override
    public ScheduledEvent event() {
        return running.get().event();
    }

    @Override
    public void await(BooleanSupplier answered) {
        if (!waiter.awaitRemote(
                event(), answered, () -> aborts.isAborted() || running.get().isDoomed())) {
            throw retry();
        }
    }

    @Override
    public Error retry() {
        return aborts.abort(running.get());
    }

    @Override
    public void joinNewDomain(LockDomain domain) {
        locks.take(domain, event());
        running.get().join(domain);
    }
}
