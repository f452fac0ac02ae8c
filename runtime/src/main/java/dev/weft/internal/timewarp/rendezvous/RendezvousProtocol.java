package dev.weft.internal.timewarp.rendezvous;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.EventInterceptor;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.PayloadDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.placement.RendezvousLog;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.rollback.Rollback;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.PoolControl;
import org.jspecify.annotations.Nullable;

/**
 * The rendezvous of Event and Cross-State synchronisation (Pellegrini and Quaglia, 2014), on one worker: takes a
 * domain, rolls it back if it is ahead, and makes the running execution part of its history. That worker's thread owns
 * it.
 */
public final class RendezvousProtocol {
    private final int worker;
    private final DomainLocks locks;
    private final Rollback rollback;
    private final AbortController aborts;
    private final EventInterceptor interceptor;
    private final @Nullable RendezvousLog log;
    private final Counters counters;
    private final PoolControl pool;
    private final KernelListener.Holder monitor;

    /** @param log takes each rendezvous of two processes, or is null if they form no groups */
    public RendezvousProtocol(
            int worker,
            DomainLocks locks,
            Rollback rollback,
            AbortController aborts,
            EventInterceptor interceptor,
            @Nullable RendezvousLog log,
            Counters counters,
            PoolControl pool,
            KernelListener.Holder monitor) {
        this.worker = worker;
        this.locks = locks;
        this.rollback = rollback;
        this.aborts = aborts;
        this.interceptor = interceptor;
        this.log = log;
        this.counters = counters;
        this.pool = pool;
        this.monitor = monitor;
    }

    /**
     * Returns once the execution has joined the domain, or aborts it.
     *
     * @param object what it touched, or null if it cancels an event of that domain
     */
    @OutOfLine
    public void rendezvous(RunningExecution execution, LockDomain domain, @Nullable Tracked object) {
        ScheduledEvent event = execution.event();
        if (aborts.isAborted() || event.annihilated || !takeAndRollBack(execution, domain, object)) {
            if (locks.metMonitor) {
                locks.metMonitor = false;
                aborts.runAlone(
                        execution,
                        SlowPathKind.MONITOR,
                        "uses another process in a callback of JDK code, which holds a monitor that other events need",
                        null);
            }
            throw aborts.abort(execution);
        }
        assert !rollback.isAhead(domain, event) : "a rendezvous with a domain that is ahead";
        execution.join(domain);
        domain.mayHaveGained(event.time);
        event.target.mayHaveGained(event.time);
        if (domain instanceof ProcessControlBlock guest) {
            count(event, guest);
            if (guest.phase != null) {
                interceptor.beforeAccess(guest, event.time);
            }
        } else if (!(domain instanceof RemoteOwner)) {
            counters.increment(Counter.HAND_OVERS);
        }
    }

    private boolean takeAndRollBack(RunningExecution execution, LockDomain domain, @Nullable Tracked object) {
        ScheduledEvent event = execution.event();
        monitor.listener.rendezvousStarts();
        try {
            if (!locks.take(domain, event)) {
                return false;
            } else if (domain instanceof PayloadDomain payload && event.time < payload.latestTime) {
                payload.contended = true;
            }
            return rollback.rollBackTo(domain, event);
        } catch (RuntimeException | Error failure) {
            // The histories may be half changed, and the model could catch this.
            pool.fail(failure);
            throw aborts.abort(execution);
        } finally {
            monitor.listener.rendezvousEnds(event, domain, object);
        }
    }

    @OutOfLine
    private void count(ScheduledEvent event, ProcessControlBlock guest) {
        counters.increment(Counter.RENDEZVOUS);
        counters.add(Counter.LOCK_HAND_OVERS, !guest.late && guest.worker == worker ? 0 : 1);
        if (guest.checkpointing != null) {
            guest.checkpointing.visited(event.time);
        }
        if (log != null && log.met(event.target, guest)) {
            counters.increment(Counter.MIGRATIONS);
        }
    }
}
