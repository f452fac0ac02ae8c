package dev.weft.internal.kernel;

import dev.weft.hooks.Calls;
import dev.weft.internal.approximate.Densities;
import dev.weft.internal.approximate.Rebuild;
import dev.weft.internal.approximate.Uncertain;
import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.Effects;
import dev.weft.internal.history.Execution;
import dev.weft.internal.history.History;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.history.Joint;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.Partition;
import dev.weft.internal.saving.Saver;
import dev.weft.internal.sequential.Runaway;
import dev.weft.internal.state.Dispersal;
import dev.weft.internal.state.ScanPrefetcher;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.Undo;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Executes events on one worker, and takes the calls that they make to the API. */
@Isolated
final class EventExecutor implements Runner, Outbox.RunningExecution {
    /** What keeping any execution costs: its record, its event and its action. */
    private static final int BYTES_PER_EXECUTION = 128;

    private final Worker worker;
    private final Timeline timeline;
    private final History history;
    private final Saver saver;
    private final LockBias bias;
    private final Outbox outbox;
    private final @Nullable ScanPrefetcher prefetcher;
    final Referee referee;

    /** Null outside a cluster. */
    final @Nullable Envoy envoy;

    private Tracker tracker;
    private int stampsLeft;
    private HistoryPage page;

    // Of the running execution.
    private double now;
    private int depth;
    private int flags;
    private @Nullable Effects effects;

    /** The process that it met first, or -1. */
    private int firstGuest;

    /** Whether to time the next execution. */
    boolean timing;

    EventExecutor(Worker worker, Timeline timeline, Partition partition, Options options) {
        this.worker = worker;
        this.timeline = timeline;
        history = worker.history;
        saver = worker.saver;
        bias = worker.locks.bias;
        prefetcher = options.cache() ? new ScanPrefetcher(System::nanoTime) : null;
        referee = new Referee(worker, this, options.groups());
        outbox = new Outbox(worker.index, this, worker.locks, worker.router, worker.luggage, partition);
        page = history.page();
        envoy = worker.crew.peers == null ? null : worker.crew.peers.envoy(new Seat(worker));
        tracker = new Tracker(referee, new Domain(timeline), 0, page.log, envoy);
    }

    /** Makes the next event start with a new tracker. */
    void renew() {
        stampsLeft = 0;
    }

    /** Executes an event that has left the queue. Returns false if it went back there. */
    boolean execute(Occurrence event) {
        Domain guard = event.target.guard;
        if (!bias.holds(guard) && !lock(guard, event)) {
            return finish(event, false);
        }
        boolean done = attempt(event);
        worker.locks.releaseAll();
        if (guard.unbiased) {
            guard.unlock();
        }
        return finish(event, done);
    }

    @OutOfLine
    private boolean lock(Domain guard, Occurrence event) {
        return bias.tryLock(guard) || worker.locks.await(guard, event);
    }

    @OutOfLine
    private boolean attempt(Occurrence event) {
        // Looked at under the lock, because the anti-message may go to another worker.
        if (event.annihilated) {
            return true;
        }
        ProcessDomain home = event.target;
        return (event.time > home.latestTime || (!deroute(event) && worker.rollback.rewind(home, event)))
                && run(event, home);
    }

    /** Gives a space-uncertain straggler another target if the policy allows. It is then sent on like any that could not run. */
    @OutOfLine
    private boolean deroute(Occurrence event) {
        Densities densities = timeline.approximations.densities;
        return densities != null
                && event.action instanceof Uncertain uncertain
                && worker.rollback.isAhead(event.target, event)
                && densities.deroute(event, uncertain, worker.crew.gvt.round().gvt.time);
    }

    private boolean finish(Occurrence event, boolean done) {
        if (!done) {
            worker.router.route(event);
        }
        return done;
    }

    private boolean run(Occurrence event, ProcessDomain home) {
        if (--stampsLeft < 0 || !history.hasRoomIn(page)) {
            prepare(home);
        }
        long startNanos = timing ? System.nanoTime() : 0;
        long startWork = page.log.work();
        Runnable action = event.action;
        page.begin(event, action);
        event.action = null;
        event.started = true;
        now = event.time;
        depth = event.depth;
        flags = saver.begin(tracker, home, event.identity());
        if (event.cancelled || action == null) {
            flags |= HistoryPage.SKIPPED;
            tracker.sealed = true;
        } else {
            runAction(action, home);
        }
        boolean abroad = Dispersal.ON && conclude(event);
        if (referee.involved && !referee.release()) {
            abandon(home);
            return false;
        }
        outbox.pack();
        record(home);
        if (abroad) {
            Objects.requireNonNull(envoy).dispatch();
        }
        if (timing) {
            sample(home, action, System.nanoTime() - startNanos, page.log.work() - startWork);
        }
        return true;
    }

    /** Lets the envoy end its part in the running event. Returns whether it had one. */
    @OutOfLine
    private boolean conclude(Occurrence event) {
        flags |= event.step() > 0 ? HistoryPage.SKIPPED : 0;
        if (envoy == null) {
            return false;
        }
        Effects sent = effects != null && effects.ordered() && envoy.sendsEffects() ? effects : null;
        if (sent == null && !envoy.engaged()) {
            return false;
        }
        try {
            if (!referee.isAborted()) {
                envoy.conclude(sent);
            }
        } catch (Abort aborted) {
            // The referee knows.
        }
        envoy.release(referee.isAborted());
        return true;
    }

    @OutOfLine
    private void prepare(Domain home) {
        HistoryPage next = history.page();
        if (stampsLeft < 0) {
            stampsLeft = Tracker.CAPACITY - 1;
            tracker = new Tracker(referee, home, tracker.lastIssued(), next.log, envoy);
            tracker.prefetcher = prefetcher;
            Scope.swapTracker(tracker);
        }
        if (next != page) {
            page = next;
            tracker.log = next.log;
        }
    }

    @OutOfLine
    private void runAction(Runnable action, ProcessDomain home) {
        try {
            if (home.phase != null) {
                // Coasting forward cannot start from a state that was not wholly saved.
                tracker.sealed = true;
                Rebuild.ifLost(home, now);
            }
            Calls.writes(action, tracker);
            action.run();
        } catch (Throwable thrown) {
            referee.threw(thrown);
        }
    }

    @OutOfLine
    private void abandon(ProcessDomain home) {
        effects = null;
        outbox.discard();
        worker.rollback.abandon(new Execution(page, page.seal(home.latest, now, flags)));
        page.discard();
    }

    /** Enters an execution in its domains' histories, and only then lets out the events that it scheduled. */
    private void record(ProcessDomain home) {
        int index = page.seal(home.latest, now, flags);
        long address = history.add(BYTES_PER_EXECUTION + tracker.retainedBytes());
        home.latest = address;
        home.latestTime = now;
        if ((flags & HistoryPage.INVOLVED) != 0) {
            recordLinks(index, address);
        }
        if (home.checkpointing != null) {
            saver.end(tracker, home, address);
        }
        outbox.dispatch(page, index, home, now);
    }

    @OutOfLine
    private void recordLinks(int index, long address) {
        for (int position = page.linksStart(index) + 1; position < page.linksEnd(index); position++) {
            if (page.ownLink(position) instanceof Joint joint) {
                joint.domain().latest = address;
                joint.domain().latestTime = now;
            }
        }
        if (effects != null && effects.ordered() && (envoy == null || !envoy.sendsEffects())) {
            worker.crew.effects.add(effects);
        }
        effects = null;
    }

    @OutOfLine
    private void sample(ProcessDomain home, @Nullable Runnable action, long nanos, long work) {
        timing = false;
        saver.sample(home, nanos, work);
        if (worker.probe != null) {
            worker.probe.timed(home, action, nanos, work);
        }
        if (history.mayTime()) {
            // The load of a process that roams lies where it is at present.
            boolean away = home.roams && (flags & HistoryPage.INVOLVED) != 0 && firstGuest >= 0;
            if (away || !home.roams) {
                history.time(nanos, away ? firstGuest : home.id);
            }
        }
    }

    @Override
    @OutOfLine
    public void join(Domain domain) {
        involve();
        if (firstGuest < 0 && domain instanceof ProcessDomain guest) {
            firstGuest = guest.id;
        }
        page.link(new Joint(domain, domain.latest));
        domain.joinedBy = tracker.stamp();
    }

    boolean isInvolved() {
        return (flags & HistoryPage.INVOLVED) != 0;
    }

    private void involve() {
        if ((flags & HistoryPage.INVOLVED) == 0) {
            flags |= HistoryPage.INVOLVED;
            firstGuest = -1;
            tracker.sealed = true;
        }
    }

    Effects effects() {
        if (effects == null) {
            involve();
            effects = new Effects(event());
            page.link(effects);
        }
        return effects;
    }

    @Override
    public Tracker tracker() {
        return tracker;
    }

    Runnable action() {
        return Objects.requireNonNull(page.runningAction());
    }

    @Override
    public Timeline timeline() {
        return timeline;
    }

    @Override
    public Occurrence event() {
        return page.running();
    }

    @Override
    public ProcessDomain process() {
        return (ProcessDomain) tracker.home();
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    @OutOfLine
    public Occurrence schedule(ProcessDomain target, int id, double time, int priority, Runnable action) {
        ProcessDomain sender = process();
        Occurrence event =
                new Occurrence(time, time > now ? 0 : depth + 1, priority, sender.id, sender.sequence, target, action);
        boolean elsewhere = Dispersal.ON && envoy != null && envoy.isElsewhere(id);
        event = elsewhere ? Objects.requireNonNull(envoy).post(event) : event;
        outbox.add(elsewhere ? Outbox.ELSEWHERE : id, action, target != sender);
        page.link(event);
        sender.sequence++;
        tracker.sealed |= target != sender;
        tracker.allocated(Runaway.BYTES_PER_EVENT);
        if (timing && worker.probe != null) {
            worker.probe.scheduled(action, target != sender, time == now);
        }
        return event;
    }

    @Override
    @OutOfLine
    public boolean cancel(Occurrence event) {
        tracker.sealed = true;
        Occurrence running = event();
        if (!running.before(event)) {
            // It has run or been cancelled by now, or will have unless it is annihilated with this very event.
            return false;
        } else if (envoy != null && envoy.isElsewhere(event.target.id)) {
            return envoy.cancel(event);
        }
        for (ProcessDomain target = event.target;
                target != running.target && target.joinedBy != tracker.stamp();
                target = event.target) {
            referee.meet(target, null);
        }
        if (event.started || event.cancelled) {
            return false;
        }
        tracker.log.putReference((Undo) () -> event.cancelled = false);
        event.cancelled = true;
        effects().cancelled.add(event);
        flags |= HistoryPage.CANCELS;
        return true;
    }

    @Override
    public void onCommit(Runnable effect) {
        effects().onCommit.add(effect);
    }

    @Override
    public void stop() {
        referee.block(null, null);
    }

    @Override
    public void done() {
        ProcessDomain process = process();
        if (!process.done) {
            tracker.log.putReference((Undo) () -> process.done = false);
            process.done = true;
            effects().done = true;
        }
    }
}
