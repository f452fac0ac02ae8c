package dev.weft.internal.kernel;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.Tracker;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** One worker's running event, as its {@link RemoteEventContext} sees it. */
public final class RunningEventHandle {
    private final Supplier<RunningExecution> running;
    private final AbortController aborts;
    private final DomainLocks locks;
    private final Waiter waiter;

    /** The worker, which has duties to keep while its event waits. */
    interface Waiter {
        /** Returns true once {@code answered} does, and false if the event is {@code doomed} or in the way of earlier work. */
        boolean awaitRemote(ScheduledEvent event, BooleanSupplier answered, BooleanSupplier doomed);
    }

    RunningEventHandle(Supplier<RunningExecution> running, AbortController aborts, DomainLocks locks, Waiter waiter) {
        this.running = running;
        this.aborts = aborts;
        this.locks = locks;
        this.waiter = waiter;
    }

    public Tracker tracker() {
        return running.get().tracker();
    }

    public ScheduledEvent event() {
        return running.get().event();
    }

    /** Waits for another node. The event is aborted if this worker gets earlier work, which that node may be waiting for. */
    public void await(BooleanSupplier answered) {
        if (!waiter.awaitRemote(
                event(), answered, () -> aborts.isAborted() || running.get().isDoomed())) {
            throw retry();
        }
    }

    /** Returns what to throw so as to abort the event, which will be tried again. */
    public Error retry() {
        return aborts.abort(running.get());
    }

    /** Makes the event part of the history of a domain that it has just made. */
    public void joinNewDomain(LockDomain domain) {
        locks.take(domain, event());
        running.get().join(domain);
    }
}
