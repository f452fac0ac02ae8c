package dev.weft.internal.timewarp.spi;

import dev.weft.internal.stats.ProgressSnapshot;
import java.util.function.Function;

/** What a {@link CoordinatorListener} may ask about the workers together. */
public interface KernelStatus {
    /** Any thread may ask, for an estimate. */
    ProgressSnapshot read();

    /** Counts the workers that have processes. */
    int activeWorkers();

    /** Counts the processes that have changed their worker, for an estimate. */
    long migrations();

    /** Gives each worker a listener. They must be paused. */
    void listen(Function<WorkerStatus, KernelListener> listeners);
}
