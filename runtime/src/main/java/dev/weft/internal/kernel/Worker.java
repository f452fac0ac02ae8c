package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.History;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.placement.Meetings;
import dev.weft.internal.placement.Partition;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.report.Counters;
import dev.weft.internal.saving.Saver;
import dev.weft.internal.sharing.Luggage;
import dev.weft.internal.sharing.Migration;
import dev.weft.internal.sharing.ReadMostly;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs the events of its processes, lowest timestamp first. Its thread owns all of it, except while the workers are paused,
 * when the coordinator does.
 */
@Isolated
final class Worker implements Runnable, DomainLocks.Host {
    private static final int URGENT_EXCHANGES_PER_REPORT = 2;
    private static final int NETWORK_POLLS_PER_WINDOW = 8;
    private static final int IDLE_SPINS = 200;
    private static final int IDLE_YIELDS = 400;
    private static final long MIN_PARK_NANOS = 20_000;
    private static final long MAX_PARK_NANOS = 500_000;

    final int index;
    final Crew crew;
    final Counters counters = new Counters();
    final LoadSamples samples = new LoadSamples();
    final Luggage luggage = new Luggage();
    final Migration migration = new Migration();
    final History history;
    final Saver saver;
    final Meetings meetings;
    final DomainLocks locks;
    final Rollback rollback;
    final ReadMostly readMostly = new ReadMostly();
    final OptimismThrottle throttle;
    final MessageRouter router;
    final EventExecutor executor;

    @Nullable
    Blocked blocked;

    /** Null unless a report or a flight recording is being made. */
    @Nullable
    Probe probe;

    /** The coordinator reads both while the worker runs, for an estimate. */
    long idleNanos;

    long executed;

    private final LadderQueue queue;
    private final boolean cacheAware;
    private final ExchangePacer pacer = new ExchangePacer();

    /** Whether the network should be served at once. */
    boolean waiting;

    final IdleStrategy idler;
    private final @Nullable Peers peers;
    private final @Nullable Stress stress;

    private volatile @Nullable Thread thread;
    private Gvt.Round known;
    private Gvt.@Nullable Round reported;
    Occurrence lastReport;
    private int urgentExchanges;
    private int unsent;

    Worker(int index, Crew crew, Options options, Timeline timeline, Partition partition) {
        this.index = index;
        this.crew = crew;
        locks = new DomainLocks(index, crew.locks, this, counters);
        crew.locks[index] = locks;
        peers = crew.peers;
        cacheAware = options.cache();
        queue = partition.queue(index);
        throttle = new OptimismThrottle(options.workers(), options.cache());
        router = new MessageRouter(index, partition, crew.inboxes, counters);
        history = new History(index, crew.directory, samples);
        saver = new Saver(index, options, history, counters);
        meetings = new Meetings(partition);
        rollback = new Rollback(this, timeline);
        executor = new EventExecutor(this, timeline, partition, options);
        stress = options.stress() == null ? null : new Stress(options.stress(), index, partition);
        boolean ownCore = options.workers() <= Runtime.getRuntime().availableProcessors();
        idler = peers != null
                ? Peers.idler()
                : new BackoffIdleStrategy(ownCore ? IDLE_SPINS : 0, IDLE_YIELDS, MIN_PARK_NANOS, MAX_PARK_NANOS);
        known = crew.gvt.round();
        lastReport = crew.gvt.dawn;
    }

    @Override
    public void run() {
        thread = Thread.currentThread();
        try {
            while (crew.awaitResume()) {
                if (index < crew.active) {
                    speculate();
                }
                locks.phaseEnds();
                crew.arrivePaused();
            }
        } catch (Throwable failure) {
            crew.fail(failure);
        }
    }

    private void speculate() {
        known = crew.gvt.round();
        lastReport = crew.gvt.dawn;
        executor.renew();
        queue.prefetchForSpeculation(cacheAware);
        if (probe != null) {
            probe.phaseStarts();
        }
        while (!crew.pauseRequested) {
            router.urgent = false;
            locks.bias.revokeRequested();
            int events = retractAnnihilated() ? runEvents(pacer.eventsPerExchange(throttle.window)) : 0;
            throttle.executed(events);
            executed += events;
            long nowNanos = System.nanoTime();
            pacer.exchanged(events, nowNanos);
            // The narrower the window, the sooner other nodes' events come too late.
            unsent += events;
            waiting = events == 0 || router.urgent || unsent >= throttle.window / NETWORK_POLLS_PER_WINDOW;
            boolean news = exchange(null, !router.urgent || ++urgentExchanges % URGENT_EXCHANGES_PER_REPORT == 0);
            unsent = waiting ? 0 : unsent;
            waiting = false;
            collectFossils(events == 0);
            if (events > 0 || news) {
                idler.reset();
            } else {
                idler.idle();
            }
            if (events == 0) {
                idleNanos += System.nanoTime() - nowNanos;
            }
            if (probe != null) {
                probe.exchanged(events);
            }
        }
        queue.prefetchForSpeculation(false);
        if (probe != null) {
            probe.phaseEnds();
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
        Occurrence as = Objects.requireNonNull(router.earliestWork());
        for (Occurrence event = router.pendingAntiMessages.peek();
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
            Occurrence event = queue.peek();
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

    private boolean mayRun(Occurrence event) {
        return (event.time < crew.limit
                        && blocked == null
                        && throttle.allows(history)
                        && (peers == null || !peers.holds(event)))
                || mayRunAfterAll(event);
    }

    @OutOfLine
    @SuppressWarnings("ReferenceEquality")
    private boolean mayRunAfterAll(Occurrence event) {
        if (event.time >= crew.limit || (peers != null && peers.holds(event))) {
            return false;
        } else if (blocked != null && blocked.holds(event)) {
            if (isEarliest(event)) {
                crew.requestPause();
            }
            return false;
        } else if (throttle.allows(history) || event.step() > 0) {
            return true;
        }
        throttle.held();
        if (known.horizon != known.gvt) {
            crew.wakeCoordinator();
            return false;
        }
        // The earliest event of all must run, or nothing would ever be committed.
        return isEarliest(event);
    }

    private boolean isEarliest(Occurrence event) {
        return !known.gvt.before(event) || known.gvt.sharesKey(event);
    }

    /** Exchanges mail, and reports to a new GVT round if asked to. Returns whether mail came. */
    @OutOfLine
    private boolean exchange(@Nullable Occurrence running, boolean report) {
        Gvt.Round round = crew.gvt.round();
        router.flush();
        boolean news = peers != null && peers.exchange(waiting);
        news |= router.receive();
        if (report && round != reported) {
            Occurrence earliest = Occurrence.earlier(router.earliestWork(), running);
            earliest = Occurrence.earlier(earliest, router.takeEarliestSent());
            lastReport = earliest == null ? crew.gvt.dusk : earliest;
            reported = round;

            if (crew.gvt.report(round, lastReport)) {
                counters.gvtRounds++;
                crew.roundClosed();
                if (probe != null) {
                    probe.roundClosed();
                }
            }
        }
        return news;
    }

    @OutOfLine
    @SuppressWarnings("ReferenceEquality")
    private void collectFossils(boolean stalled) {
        Gvt.Round round = crew.gvt.round();
        if (round != known) {
            boolean advanced = round.horizon != known.horizon;
            known = round;
            if (advanced) {
                if (throttle.isShortOfRoom(history)) {
                    history.shed();
                }
                history.collect(round.horizon, stalled && !throttle.allows(history));
                idler.reset();
            }
        }
    }

    @Override
    public boolean shouldGiveWay(Occurrence running, boolean impatient) {
        exchange(running, true);
        Occurrence earliest = router.earliestWork();
        return crew.pauseRequested
                || locks.challenged(running)
                || (impatient && earliest != null && earliest.before(running));
    }

    @Override
    public void waitedForLock(long startNanos) {
        if (probe != null) {
            probe.conflicts.waited(startNanos);
        }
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
