package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.options.Options;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.report.Counters;
import dev.weft.internal.sharing.ReadMostly;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs the events of its processes, lowest timestamp first. Its thread owns all of it, except while the workers are paused,
 * when the coordinator does.
 */
final class Worker implements Runnable {
    private static final int IDLE_SPINS = 200;
    private static final int IDLE_YIELDS = 400;
    private static final long MIN_PARK_NANOS = 20_000;
    private static final long MAX_PARK_NANOS = 500_000;

    final int index;
    final Crew crew;
    final Counters counters = new Counters();
    final History history = new History();
    final Locks locks = new Locks(this);
    final Rollback rollback = new Rollback(this);
    final ReadMostly readMostly = new ReadMostly();
    final Throttle throttle;
    final Mail mail;
    final Speculation speculation;

    @Nullable
    Blocked blocked;

    /** The coordinator reads it while the worker runs, for an estimate. */
    long idleNanos;

    private final LadderQueue queue;
    private final Pace pace = new Pace();
    private final IdleStrategy idler;
    private final @Nullable Stress stress;

    private volatile @Nullable Thread thread;
    private Gvt.Round known;
    private Gvt.@Nullable Round reported;
    private Occurrence lastReport;
    private boolean urgentMail;

    Worker(int index, Crew crew, Options options, Timeline timeline, Partition partition) {
        this.index = index;
        this.crew = crew;
        queue = partition.queue(index);
        throttle = new Throttle(options.workers());
        mail = new Mail(index, queue, crew.inboxes, counters);
        speculation = new Speculation(this, timeline, partition);
        stress = options.stress() == null ? null : new Stress(options.stress(), index);
        boolean ownCore = options.workers() <= Runtime.getRuntime().availableProcessors();
        idler = new BackoffIdleStrategy(ownCore ? IDLE_SPINS : 0, IDLE_YIELDS, MIN_PARK_NANOS, MAX_PARK_NANOS);
        known = crew.gvt.round();
        lastReport = crew.gvt.dawn;
    }

    @Override
    public void run() {
        thread = Thread.currentThread();
        try {
            while (crew.awaitResume()) {
                speculate();
                crew.arrivePaused();
            }
        } catch (Throwable failure) {
            crew.fail(failure);
        }
    }

    private void speculate() {
        known = crew.gvt.round();
        lastReport = crew.gvt.dawn;
        speculation.renew();
        while (!crew.pauseRequested) {
            int events = retractDoomed() ? runEvents(pace.eventsPerBeat()) : 0;
            throttle.executed(events);
            long nowNanos = System.nanoTime();
            pace.beat(events, nowNanos);
            boolean news = exchange(null, events == 0 || pace.reportDue());
            collectFossils(events == 0);
            if (events == 0 && !news) {
                idler.idle();
                idleNanos += System.nanoTime() - nowNanos;
            } else {
                idler.reset();
            }
        }
    }

    /** Undoes annihilated events that were executed. Returns false if some must wait for a lock. */
    boolean retractDoomed() {
        for (Speculative event = mail.doomed.peek(); event != null; event = mail.doomed.peek()) {
            // Only this worker starts the event, so it cannot miss that it has.
            boolean retracted = !event.started || rollback.retract(event);
            locks.releaseAll();
            if (!retracted) {
                locks.standBack();
                return false;
            }
            mail.doomed.remove();
        }
        return true;
    }

    private int runEvents(int most) {
        int count = 0;
        urgentMail = false;
        while (count < most && !urgentMail && mail.doomed.isEmpty()) {
            Speculative event = (Speculative) queue.peek();
            if (event != null && event.dead()) {
                queue.remove(event);
                continue;
            } else if (event == null || !mayRun(event)) {
                break;
            }
            queue.remove(event);
            if (!speculation.execute(event)) {
                locks.standBack();
                break;
            }
            count++;
            if (stress != null) {
                stress.after(event, lastReport, this);
            }
        }
        return count;
    }

    private boolean mayRun(Speculative event) {
        if (event.time >= crew.limit) {
            return false;
        } else if (blocked != null && blocked.holds(event)) {
            if (!known.gvt.before(event)) {
                crew.requestPause();
            }
            return false;
        } else if (throttle.allows(history)) {
            return true;
        }
        throttle.held();
        if (known.horizon != known.gvt) {
            crew.wakeCoordinator();
            return false;
        }
        // The earliest event of all must run, or nothing would ever be committed.
        return !known.gvt.before(event);
    }

    /** Sends a new event on its way. One for the present moment is probably late already, so it does not wait. */
    void dispatch(Speculative event, double now) {
        urgentMail |= event.time == now && event.worker != index;
        mail.route(event);
    }

    /** Exchanges mail, and reports to a new GVT round if asked to. Returns whether mail came. */
    private boolean exchange(@Nullable Occurrence running, boolean report) {
        Gvt.Round round = crew.gvt.round();
        mail.flush();
        boolean news = mail.receive();
        if (report && round != reported) {
            Occurrence earliest = Occurrence.earlier(mail.earliestWork(), running);
            earliest = Occurrence.earlier(earliest, mail.takeEarliestSent());
            lastReport = earliest == null ? crew.gvt.dusk : earliest;
            reported = round;
            pace.reported();
            if (crew.gvt.report(round, lastReport)) {
                counters.gvtRounds++;
                crew.roundClosed();
            }
        }
        return news;
    }

    private void collectFossils(boolean stalled) {
        Gvt.Round round = crew.gvt.round();
        if (round != known) {
            boolean advanced = round.horizon != known.horizon;
            known = round;
            if (advanced) {
                history.collect(round.horizon, stalled && !throttle.allows(history));
                idler.reset();
            }
        }
    }

    /**
     * Keeps this worker's duties during a long event or wait, and says whether to abandon it.
     *
     * @param impatient whether to abandon it for any earlier work, which may be what shows it to be doomed
     */
    boolean shouldGiveWay(Occurrence running, boolean impatient) {
        exchange(running, true);
        Occurrence earliest = mail.earliestWork();
        return crew.pauseRequested
                || locks.challenged(running)
                || (impatient && earliest != null && earliest.before(running));
    }

    boolean blockedOnMonitor() {
        Thread running = thread;
        return running != null && running.getState() == Thread.State.BLOCKED;
    }
}
