package dev.weft.internal.timewarp.execution;

import dev.weft.hooks.Calls;
import dev.weft.internal.checkpoint.StateSaver;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.EventInterceptor;
import dev.weft.internal.event.FifoOrder;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.CrossStateLink;
import dev.weft.internal.history.Effects;
import dev.weft.internal.history.Execution;
import dev.weft.internal.history.History;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ScanPrefetcher;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SerialStep;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.commit.EffectQueue;
import dev.weft.internal.timewarp.commit.EffectRun;
import dev.weft.internal.timewarp.gvt.Gvt;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.locking.LockBias;
import dev.weft.internal.timewarp.messaging.MessageRouter;
import dev.weft.internal.timewarp.rollback.Rollback;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.RemoteEventContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Executes events on one worker, whose thread owns it: locks their process, runs their action, and records or abandons the execution. */
@Isolated
public final class EventExecutor implements RunningExecution {
    /** What keeping any execution costs: its record, its event and its action. */
    private static final int BYTES_PER_EXECUTION = 128;

    private final SimulationState simulation;
    private final History history;
    private final StateSaver saver;
    private final DomainLocks locks;
    private final LockBias bias;
    private final MessageRouter router;
    private final Outbox outbox;
    private final Rollback rollback;
    private final AbortController aborts;
    private final SlowPathHandler slowPaths;
    private final RemoteEventContext remote;
    private final EventInterceptor interceptor;
    private final Gvt gvt;
    private final EffectQueue effectQueue;
    private final KernelListener.Holder monitor;
    private final @Nullable ScanPrefetcher prefetcher;

    private AccessTracker tracker;
    private int stampsLeft;
    private EffectRun finished = new EffectRun();

    /** Whether any execution under the present tracker has had a rendezvous. */
    private boolean metAnother;

    HistoryPage page;

    final FifoOrder.@Nullable Log fifo;

    // Of the running execution.
    double now;
    int depth;
    int flags;
    private @Nullable Effects effects;

    /** The process that it met first, or -1. */
    private int firstGuest;

    /** Whether to time the next execution. */
    public boolean timing;

    /** What takes over where an execution leaves the fast path. */
    public record SlowPaths(
            Rollback rollback,
            AbortController aborts,
            SlowPathHandler barriers,
            RemoteEventContext remote,
            EventInterceptor interceptor) {}

    /** Where an execution's results go. */
    public record Outlets(MessageRouter router, Outbox outbox, EffectQueue effects, KernelListener.Holder monitor) {}

    public EventExecutor(
            SimulationState simulation,
            History history,
            StateSaver saver,
            DomainLocks locks,
            Gvt gvt,
            SlowPaths slow,
            Outlets outputs,
            @Nullable ScanPrefetcher prefetcher) {
        this.simulation = simulation;
        this.history = history;
        this.saver = saver;
        this.locks = locks;
        this.gvt = gvt;
        this.prefetcher = prefetcher;
        fifo = simulation.fifo == null ? null : simulation.fifo.newLog();
        bias = locks.bias;
        rollback = slow.rollback;
        aborts = slow.aborts;
        slowPaths = slow.barriers;
        remote = slow.remote;
        interceptor = slow.interceptor;
        router = outputs.router;
        outbox = outputs.outbox;
        effectQueue = outputs.effects;
        monitor = outputs.monitor;
        page = history.page();
        tracker = new AccessTracker(slowPaths, new LockDomain(simulation), 0, page.log, remote.leases());
    }

    /** Makes the next event start with a new tracker. */
    public void renew() {
        stampsLeft = 0;
    }

    /** Executes an event that has left the queue. Returns false if it went back there. */
    public boolean execute(ScheduledEvent event) {
        LockDomain guard = event.target.guard;
        if (!bias.holds(guard) && !lock(guard, event)) {
            return finish(event, false);
        }
        boolean done = attempt(event);
        locks.releaseAll();
        if (guard.unbiased) {
            guard.unlock();
        }
        return finish(event, done);
    }

    @OutOfLine
    private boolean lock(LockDomain guard, ScheduledEvent event) {
        return bias.tryLock(guard) || locks.await(guard, event);
    }

    @OutOfLine
    private boolean attempt(ScheduledEvent event) {
        // Looked at under the lock, because the anti-message may go to another worker.
        if (event.annihilated) {
            return true;
        }
        ProcessControlBlock home = event.target;
        assert bias.holds(home.guard) : "an event runs without its lock";
        return (event.time > home.latestTime || align(home, event)) && run(event, home);
    }

    /** Takes a process back to before an event. One that the interceptor gives another target is sent on like any that could not run. */
    @OutOfLine
    private boolean align(ProcessControlBlock home, ScheduledEvent event) {
        return !rollback.isAhead(home, event)
                || (!interceptor.onStraggler(event, gvt.round().gvt.time) && rollback.rollBackTo(home, event));
    }

    private boolean finish(ScheduledEvent event, boolean done) {
        if (!done) {
            router.route(event);
        }
        return done;
    }

    private boolean run(ScheduledEvent event, ProcessControlBlock home) {
        if (--stampsLeft < 0 || !history.hasRoomIn(page)) {
            prepare(home);
        }
        if (SerialStep.TIMED) {
            monitor.listener.executionStarts();
        }
        long startNanos = timing ? System.nanoTime() : 0;
        long startWork = page.log.work();
        Runnable action = event.action;
        page.begin(event, action);
        event.action = null;
        event.started = true;
        now = event.time;
        depth = event.depth;
        if (fifo != null) {
            fifo.begin();
        }
        flags = saver.begin(tracker, home, event.identity());
        if (event.cancelled || action == null) {
            flags |= HistoryPage.SKIPPED;
            tracker.notReplayable = true;
        } else {
            runAction(action, home);
        }
        // What another node's event does here is counted there.
        flags |= event.step() > 0 ? HistoryPage.SKIPPED : 0;
        remote.conclude(effects);
        if (aborts.involved && !aborts.release()) {
            abandon(home);
            return false;
        }
        outbox.pack(tracker);
        record(event, home);
        remote.dispatch();
        if (SerialStep.TIMED) {
            monitor.listener.executed(event);
        }
        if (timing) {
            sample(home, action, System.nanoTime() - startNanos, page.log.work() - startWork);
        }
        return true;
    }

    @OutOfLine
    private void prepare(LockDomain home) {
        HistoryPage next = history.page();
        if (stampsLeft < 0) {
            stampsLeft = AccessTracker.CAPACITY - 1;
            tracker = new AccessTracker(slowPaths, home, tracker.lastIssued(), next.log, remote.leases());
            tracker.prefetcher = prefetcher;
            tracker.unreadableStatics = DeferredOwner.UPDATED | DeferredOwner.CALLED_BACK;
            tracker.watchesUpdates = metAnother || simulation.deferredOwner.inUse;
            metAnother = false;
            ThreadContext.swapTracker(tracker);
        }
        if (next != page) {
            page = next;
            tracker.log = next.log;
        }
    }

    @OutOfLine
    private void runAction(Runnable action, ProcessControlBlock home) {
        try {
            if (home.phase != null) {
                // Coasting forward cannot start from a state that was not wholly saved.
                tracker.notReplayable = true;
                interceptor.beforeAccess(home, now);
            }
            Calls.writes(action, tracker);
            action.run();
        } catch (Throwable thrown) {
            aborts.threw(event(), thrown);
        }
    }

    @OutOfLine
    private void abandon(ProcessControlBlock home) {
        forgetEffects();
        outbox.discard();
        rollback.abandon(new Execution(page, page.seal(home.latest, now, flags)));
        page.discard();
    }

    /** Enters an execution in its domains' histories, and only then lets out the events that it scheduled. */
    private void record(ScheduledEvent event, ProcessControlBlock home) {
        int index = page.seal(home.latest, now, flags);
        long address = history.add(BYTES_PER_EXECUTION + tracker.retainedBytes());
        home.latest = address;
        home.latestTime = now;
        if ((flags & HistoryPage.INVOLVED) != 0) {
            recordLinks(index, address);
        }
        if (home.checkpointing != null) {
            endPlanned(event, address);
        }
        outbox.dispatch(page, index, home, now);
    }

    @OutOfLine
    private void endPlanned(ScheduledEvent event, long address) {
        saver.end(tracker, event, address, Math.max(simulation.now, gvt.round().gvt.time));
    }

    @OutOfLine
    private void recordLinks(int index, long address) {
        for (int position = page.linksStart(index) + 1; position < page.linksEnd(index); position++) {
            if (page.ownLink(position) instanceof CrossStateLink joint) {
                joint.domain().latest = address;
                joint.domain().latestTime = now;
            }
        }
        Effects held = effects;
        if (held != null && held.ordered() && !remote.sendsEffects()) {
            held.lastHashPosition = tracker.hashes.position();
            held.updatesEnd = held.updates == null ? 0 : held.updates.position();
            while (!finished.add(held)) {
                flushEffects();
            }
        }
        forgetEffects();
    }

    private void forgetEffects() {
        effects = null;
        tracker.updates = null;
        tracker.outputs = 0;
    }

    @OutOfLine
    private void sample(ProcessControlBlock home, @Nullable Runnable action, long nanos, long work) {
        timing = false;
        saver.sample(home, nanos, work);
        monitor.listener.timed(home, action, nanos, work);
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
    public void join(LockDomain domain) {
        involve();
        if (firstGuest < 0 && domain instanceof ProcessControlBlock guest) {
            firstGuest = guest.id;
        }
        page.link(new CrossStateLink(domain, domain.latest));
        domain.joinedBy = tracker.stamp();
    }

    @Override
    public boolean isDoomed() {
        return event().annihilated || remote.misled();
    }

    @Override
    public boolean isInvolved() {
        return (flags & HistoryPage.INVOLVED) != 0;
    }

    private void involve() {
        if ((flags & HistoryPage.INVOLVED) == 0) {
            flags |= HistoryPage.INVOLVED;
            firstGuest = -1;
            tracker.notReplayable = true;
        }
    }

    @Override
    public void metAnother() {
        metAnother = true;
    }

    /** Hands over the effects of its executions, which must be done before the worker reports to GVT. */
    public void flushEffects() {
        if (fifo != null) {
            fifo.handOver();
        }
        if (finished.size() > 0) {
            effectQueue.add(finished);
            finished = new EffectRun();
        }
    }

    @Override
    public Effects effects() {
        if (effects == null) {
            involve();
            effects = new Effects(event());
            page.link(effects);
        }
        return effects;
    }

    @Override
    public AccessTracker tracker() {
        return tracker;
    }

    @Override
    public Runnable action() {
        return Objects.requireNonNull(page.runningAction());
    }

    @Override
    public ScheduledEvent event() {
        return page.running();
    }

    @Override
    public ProcessControlBlock process() {
        return (ProcessControlBlock) tracker.home();
    }

    /** Aborts the running execution, whose event then waits until it can run alone. */
    void blockUntilAlone() {
        aborts.block(this, null, null);
    }
}
