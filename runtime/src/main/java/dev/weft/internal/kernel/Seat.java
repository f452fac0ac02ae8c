package dev.weft.internal.kernel;

import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.state.Tracker;
import java.util.function.BooleanSupplier;

/** One worker's running event, as its {@link Envoy} sees it. */
public final class Seat {
    private final Worker worker;

    Seat(Worker worker) {
        this.worker = worker;
    }

    public Tracker tracker() {
        return worker.executor.tracker();
    }

    public Occurrence event() {
        return worker.executor.event();
    }

    /** Waits for another node. The event is aborted if this worker gets earlier work, which that node may be waiting for. */
    public void await(BooleanSupplier answered) {
        worker.executor.referee.await(answered);
    }

    /** Returns what to throw so as to abort the event, which will be tried again. */
    public Error retry() {
        return worker.executor.referee.abort();
    }

    /** Makes the event part of the history of a domain that it has just made. */
    public void found(Domain domain) {
        worker.locks.take(domain, event());
        worker.executor.join(domain);
    }
}
