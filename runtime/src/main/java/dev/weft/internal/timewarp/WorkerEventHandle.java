package dev.weft.internal.timewarp;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.timewarp.abort.Abort;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.spi.NetworkPoller;
import dev.weft.internal.timewarp.spi.RunningEventHandle;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/** Passes what the cluster asks of a running event to the parts of its worker. That worker's thread owns it. */
final class WorkerEventHandle implements RunningEventHandle {
    private final Supplier<RunningExecution> running;
    private final AbortController aborts;
    private final DomainLocks locks;
    private final DomainLocks.Host worker;
    private final NetworkPoller network;
    private final IdleStrategy idler;
    private final LongConsumer idleNanos;

    /** @param idleNanos takes the length of each wait */
    WorkerEventHandle(
            Supplier<RunningExecution> running,
            AbortController aborts,
            DomainLocks locks,
            DomainLocks.Host worker,
            NetworkPoller network,
            IdleStrategy idler,
            LongConsumer idleNanos) {
        this.running = running;
        this.aborts = aborts;
        this.locks = locks;
        this.worker = worker;
        this.network = network;
        this.idler = idler;
        this.idleNanos = idleNanos;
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
    @OutOfLine
    public void await(BooleanSupplier answered) {
        long startNanos = System.nanoTime();
        try {
            for (idler.reset(); !aborts.isAborted() && !running.get().isDoomed(); idler.idle()) {
                network.hurry();
                boolean givesWay = worker.shouldGiveWay(event(), true);
                if (answered.getAsBoolean()) {
                    return;
                } else if (givesWay) {
                    break;
                }
            }
        } finally {
            idleNanos.accept(System.nanoTime() - startNanos);
        }
        throw retry();
    }

    @Override
    public boolean finishWith(Runnable step) {
        try {
            if (!aborts.isAborted()) {
                step.run();
            }
        } catch (Abort aborted) {
            // The abort controller knows.
        }
        return !aborts.isAborted();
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
