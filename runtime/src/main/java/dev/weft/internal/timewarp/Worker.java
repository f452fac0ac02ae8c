package dev.weft.internal.timewarp;

import dev.weft.internal.checkpoint.StateSaver;
import dev.weft.internal.event.FifoOrder;
import dev.weft.internal.event.HeapWatch;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.History;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.ownership.PayloadPathLearner;
import dev.weft.internal.ownership.ReadMostly;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.placement.RendezvousLog;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.ScanPrefetcher;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.SerialStep;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.BlockedEvent;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.execution.EventExecutor;
import dev.weft.internal.timewarp.execution.Outbox;
import dev.weft.internal.timewarp.execution.SpeculativeEventRunner;
import dev.weft.internal.timewarp.execution.SpeculativeHandler;
import dev.weft.internal.timewarp.gvt.Gvt;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.locking.WorkerIdleStrategy;
import dev.weft.internal.timewarp.messaging.MessageRouter;
import dev.weft.internal.timewarp.rendezvous.RendezvousProtocol;
import dev.weft.internal.timewarp.rollback.CoastForward;
import dev.weft.internal.timewarp.rollback.Rollback;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.NetworkPoller;
import dev.weft.internal.timewarp.spi.RemoteEventContext;
import dev.weft.internal.timewarp.spi.RemoteNodes;
import dev.weft.internal.timewarp.tuning.ExchangePacer;
import dev.weft.internal.timewarp.tuning.OptimismThrottle;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs the events of its processes, lowest timestamp first. Its thread owns all of it, except while the workers are paused,
 * when the coordinator does.
 */
@Isolated
final class Worker implements Runnable, DomainLocks.Host {
    private static final int URGENT_EXCHANGES_PER_REPORT = 2;
    private static final int IDLE_SPINS = 200;
    private static final int IDLE_YIELDS = 400;
    private static final long MIN_PARK_NANOS = 20_000;
    private static final long MAX_PARK_NANOS = 500_000;

    final int index;
    final WorkerPool pool;
    final Counters counters = new Counters();
    final LoadSamples samples = new LoadSamples();
    final History history;
    final StateSaver saver;
    final RendezvousLog rendezvousLog;
    final DomainLocks locks;
    final Rollback rollback;
    final ReadMostly readMostly;
    final OptimismThrottle throttle;
    final MessageRouter router;
    final AbortController aborts;
    final EventExecutor executor;
    final SpeculativeEventRunner runner;
    final KernelListener.Holder monitor = new KernelListener.Holder();

    /** The coordinator reads both while the worker runs, for an estimate. */
    long idleNanos;

    long executed;

    private final LadderQueue queue;
    private final boolean cacheAware;
    private final ExchangePacer pacer = new ExchangePacer();

    private final NetworkPoller network;

    private final IdleStrategy idler;
    private final RemoteNodes remoteNodes;
    private final @Nullable StressInjector stress;

    private volatile @Nullable Thread thread;
    private Gvt.Round known;
    private Gvt.@Nullable Round reported;
    ScheduledEvent lastReport;
    private @Nullable ScheduledEvent reportBefore;
    private int urgentExchanges;
    private long allocatedBytes;

    Worker(int index, WorkerPool pool, Options options, SimulationState simulation, WorkerQueues workerQueues) {
        this.index = index;
        this.pool = pool;
        locks = new DomainLocks(index, pool.locks, this, counters);
        pool.locks[index] = locks;
        remoteNodes = pool.remoteNodes;
        network = remoteNodes.poller();
        boolean ownCore = options.workers() <= Runtime.getRuntime().availableProcessors();
        idler = network.idler(
                new WorkerIdleStrategy(ownCore ? IDLE_SPINS : 0, IDLE_YIELDS, MIN_PARK_NANOS, MAX_PARK_NANOS));
        cacheAware = options.cache();
        queue = workerQueues.queue(index);
        throttle = new OptimismThrottle(options.workers(), options.cache());
        router = new MessageRouter(index, workerQueues, pool.inboxes, counters);
        history = new History(index, pool.executionIndex, samples);
        saver = new StateSaver(
                index, options, history, counters, (process, plan) -> monitor.listener.planChanged(process, plan));
        rendezvousLog = new RendezvousLog(workerQueues);
        pool.throttles[index] = throttle;
        CoastForward coasting = new CoastForward(simulation, pool.executionIndex, counters, pool);
        rollback = new Rollback(pool.executionIndex, locks, router, coasting, pool.throttles, counters, monitor);
        aborts = new AbortController(this, throttle, monitor);
        RendezvousProtocol protocol = new RendezvousProtocol(
                index,
                locks,
                rollback,
                aborts,
                simulation.interceptor,
                options.groups() ? rendezvousLog : null,
                counters,
                pool,
                monitor);
        PayloadPathLearner payloads = new PayloadPathLearner();
        SpeculativeHandler barriers = new SpeculativeHandler(
                this::running, protocol, aborts, payloads, pool.consoles, pool.effectsDomain, pool.deferrals, pool);
        readMostly = barriers.readMostly;
        RemoteEventContext remote = remoteNodes.contextFor(
                new WorkerEventHandle(this::running, aborts, locks, this, network, idler, nanos -> idleNanos += nanos));
        Outbox outbox = new Outbox(index, this::running, locks, router, payloads, workerQueues);
        executor = new EventExecutor(
                simulation,
                history,
                saver,
                locks,
                pool.gvt,
                new EventExecutor.SlowPaths(rollback, aborts, barriers, remote, simulation.interceptor),
                new EventExecutor.Outlets(router, outbox, pool.effects, monitor),
                options.cache() ? new ScanPrefetcher(System::nanoTime) : null);
        runner = new SpeculativeEventRunner(simulation, executor, outbox, protocol, remote, monitor);
        stress = options.stress() == null ? null : new StressInjector(options.stress(), index, workerQueues);
        known = pool.gvt.round();
        lastReport = pool.gvt.minKey;
    }

    private RunningExecution running() {
        return executor;
    }

    @Override
    public void run() {
        thread = Thread.currentThread();
        try {
            while (pool.awaitResume()) {
                if (index < pool.active) {
                    speculate();
                }
                locks.phaseEnds();
                pool.arrivePaused();
            }
        } catch (Throwable failure) {
            // With a full heap even linking a call can fail, so these two come first, and allocate nothing.
            pool.pauseRequested = true;
            HeapWatch.release();
            try {
                if (failure instanceof OutOfMemoryError) {
                    runner.simulation().heap.ranOutIn(executor.tracker().home());
                }
            } finally {
                pool.fail(failure);
            }
        }
    }

    private void speculate() {
        known = pool.gvt.round();
        lastReport = pool.gvt.minKey;
        executor.renew();
        allocatedBytes = pool.allocations.bytesEach(System.nanoTime());
        queue.prefetchForSpeculation(cacheAware);
        monitor.listener.phaseStarts();
        while (!pool.pauseRequested) {
            router.urgent = false;
            locks.bias.revokeRequested();
            int events = retractAnnihilated() ? runEvents(pacer.eventsPerExchange(throttle.window)) : 0;
            throttle.executed(events);
            executed += events;
            long nowNanos = System.nanoTime();
            countAllocations(events, nowNanos);
            pacer.exchanged(events, nowNanos);
            network.executed(events, throttle.window, router.urgent);
            boolean news = exchange(null, !router.urgent || ++urgentExchanges % URGENT_EXCHANGES_PER_REPORT == 0);
            news |= applyUpdates(events == 0);
            collectFossils(events == 0);
            if (events > 0 || news) {
                idler.reset();
            } else {
                idler.idle();
            }
            if (events == 0) {
                idleNanos += System.nanoTime() - nowNanos;
            }
            monitor.listener.exchanged(events);
        }
        queue.prefetchForSpeculation(false);
        monitor.listener.phaseEnds();
    }

    /** The worker that holds GVT back leaves that to the others. Returns whether it took a turn. */
    @SuppressWarnings("ReferenceEquality")
    private boolean applyUpdates(boolean stalled) {
        ScheduledEvent gvt = pool.gvt.round().gvt;
        boolean lags = !stalled && pool.active > 1 && (lastReport == gvt || reportBefore == gvt);
        long startNanos = SerialStep.starts();
        boolean applied = !lags && !pool.pauseRequested && pool.offerUpdates(gvt, stalled);
        if (SerialStep.TIMED && applied) {
            monitor.listener.appliedUpdates(startNanos);
        }
        return applied;
    }

    @OutOfLine
    private void countAllocations(int events, long nowNanos) {
        long before = allocatedBytes;
        allocatedBytes = pool.allocations.bytesEach(nowNanos);
        if (events > 0) {
            history.addAllocated(allocatedBytes - before);
            if (HeapWatch.hasLostMargin()) {
                pool.requestPause();
            }
        }
    }

    /** Undoes annihilated events that were executed. Returns false if some must wait for a lock. */
    @OutOfLine
    boolean retractAnnihilated() {
        if (router.pendingAntiMessages.isEmpty()) {
            return true;
        }
        // All of this worker's work waits meanwhile, and its earliest may be what ends the doomed event that holds a
        // lock.
        ScheduledEvent as = Objects.requireNonNull(router.earliestWork());
        for (ScheduledEvent event = router.pendingAntiMessages.peek();
                event != null;
                event = router.pendingAntiMessages.peek()) {

            boolean retracted = rollback.retract(event, as);
            locks.releaseAll();
            if (!retracted) {
                locks.standBack();
                return false;
            }
            router.pendingAntiMessages.remove();
        }
        return true;
    }

    @OutOfLine
    private int runEvents(int most) {
        int count = 0;
        executor.timing = true;
        while (count < most && !router.urgent && router.pendingAntiMessages.isEmpty()) {
            ScheduledEvent event = queue.peek();
            if (event != null && event.dead()) {
                queue.remove(event);
                continue;
            } else if (event == null || !mayRun(event)) {
                break;
            }
            queue.remove(event);
            if (!executor.execute(event)) {
                locks.standBack();
                break;
            }
            locks.bias.revokeRequested();
            count++;
            if (stress != null && event.step() <= 1) {
                stress.after(event, this);
            }
        }
        return count;
    }

    private boolean mayRun(ScheduledEvent event) {
        return (event.time < pool.limit
                        && aborts.blocked == null
                        && throttle.allows(history)
                        && !remoteNodes.holds(event))
                || mayRunAfterAll(event);
    }

    @OutOfLine
    @SuppressWarnings("ReferenceEquality")
    private boolean mayRunAfterAll(ScheduledEvent event) {
        BlockedEvent blocked = aborts.blocked;
        if (event.time >= pool.limit || remoteNodes.holds(event)) {
            return false;
        } else if (blocked != null && blocked.holds(event)) {
            if (isEarliest(event)) {
                pool.requestPause();
            }
            return false;
        } else if (throttle.allows(history) || event.step() > 0) {
            return true;
        }
        throttle.held();
        if (known.horizon != known.gvt) {
            pool.effectsHoldUp();
            return false;
        }
        // The earliest event of all must run, or nothing would ever be committed.
        return isEarliest(event);
    }

    private boolean isEarliest(ScheduledEvent event) {
        return !known.gvt.before(event) || known.gvt.sharesKey(event);
    }

    /** Exchanges messages, and reports to a new GVT round if asked to. Returns whether any came. */
    @OutOfLine
    private boolean exchange(@Nullable ScheduledEvent running, boolean report) {
        Gvt.Round round = pool.gvt.round();
        router.flush();
        executor.flushEffects();
        boolean news = network.poll();
        news |= router.receive();
        if (report && round != reported) {
            ScheduledEvent earliest = ScheduledEvent.earlier(router.earliestWork(), running);
            earliest = ScheduledEvent.earlier(earliest, router.takeEarliestSent());
            reportBefore = lastReport;
            lastReport = earliest == null ? pool.gvt.maxKey : earliest;
            reported = round;

            long startNanos = SerialStep.starts();
            boolean closed = pool.gvt.report(round, lastReport);
            SerialStep.GVT.ends(startNanos);
            if (closed) {
                counters.increment(Counter.GVT_ROUNDS);
                pool.roundClosed();
                monitor.listener.roundClosed();
            }
        }
        return news;
    }

    @OutOfLine
    @SuppressWarnings("ReferenceEquality")
    private void collectFossils(boolean stalled) {
        assert Thread.currentThread() == thread;
        Gvt.Round round = pool.gvt.round();
        if (round != known) {
            boolean advanced = round.horizon != known.horizon;
            known = round;
            if (advanced) {
                FifoOrder fifo = runner.simulation().fifo;
                if (fifo != null) {
                    long startNanos = SerialStep.starts();
                    fifo.rankBefore(round.horizon);
                    SerialStep.RANKING.ends(startNanos);
                }
                if (throttle.isShortOfRoom(history)) {
                    history.shed();
                }
                history.collect(round.horizon, stalled && !throttle.allows(history));
                idler.reset();
            }
        }
    }

    @Override
    public boolean shouldGiveWay(ScheduledEvent running, boolean impatient) {
        exchange(running, true);
        ScheduledEvent earliest = router.earliestWork();
        return pool.pauseRequested
                || locks.challenged(running)
                || (impatient && earliest != null && earliest.before(running));
    }

    @Override
    public void waitedForLock(long startNanos) {
        monitor.listener.waitedForLock(startNanos);
    }

    @Override
    public void wake() {
        LockSupport.unpark(thread);
    }

    @Override
    public boolean blockedOnMonitor() {
        Thread running = thread;
        return running != null && running.getState() == Thread.State.BLOCKED;
    }
}
