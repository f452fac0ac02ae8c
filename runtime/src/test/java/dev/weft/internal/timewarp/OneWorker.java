package dev.weft.internal.timewarp;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.checkpoint.StateSaver;
import dev.weft.internal.event.EventInterceptor;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.history.History;
import dev.weft.internal.options.Options;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.ownership.PayloadPathLearner;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.commit.DeferredConsoles;
import dev.weft.internal.timewarp.commit.EffectQueue;
import dev.weft.internal.timewarp.execution.EventExecutor;
import dev.weft.internal.timewarp.execution.Outbox;
import dev.weft.internal.timewarp.execution.SpeculativeEventRunner;
import dev.weft.internal.timewarp.execution.SpeculativeHandler;
import dev.weft.internal.timewarp.gvt.Gvt;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.messaging.Inbox;
import dev.weft.internal.timewarp.messaging.MessageRouter;
import dev.weft.internal.timewarp.rendezvous.RendezvousProtocol;
import dev.weft.internal.timewarp.rollback.CoastForward;
import dev.weft.internal.timewarp.rollback.Rollback;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.NoRemoteNodes;
import dev.weft.internal.timewarp.spi.PoolControl;
import dev.weft.internal.timewarp.tuning.OptimismThrottle;
import java.util.Map;

/** The parts of one worker, put together with no thread and no pool. A test runs events through them in any order. */
public final class OneWorker implements DomainLocks.Host, PoolControl {
    public final TwoProcesses model = new TwoProcesses();
    public final Counters counters = new Counters();
    public final EffectQueue effects = new EffectQueue();
    public final MessageRouter router = new MessageRouter(0, model.queues, new Inbox[] {new Inbox()}, counters);
    public final Gvt gvt = new Gvt(1, model.first, Gvt.alone(effects));
    public final Rollback rollback;
    public final AbortController aborts;
    public final EventExecutor executor;
    public final SpeculativeEventRunner runner;

    /** A number as a woven class would hold it. */
    public final class Cell implements Tracked {
        private long value;
        private Object owner;
        private long stamp;

        public Cell(ProcessControlBlock owner) {
            this.owner = owner;
        }

        public long value() {
            return value;
        }

        /** Appends a decimal digit, so that the value tells which writes stand, and their order. */
        public void append(int digit) {
            if (ThreadContext.tracker() != null) {
                ThreadContext.tracker().save(this);
            }
            value = 10 * value + digit;
        }

        @Override
        public Object weft$owner() {
            return owner;
        }

        @Override
        public void weft$owner(Object next) {
            owner = next;
        }

        @Override
        public long weft$stamp() {
            return stamp;
        }

        @Override
        public void weft$stamp(long next) {
            stamp = next;
        }

        @Override
        public void weft$save(Journal journal) {
            journal.putBits(value);
        }

        @Override
        public void weft$arrays(Journal journal) {}

        @Override
        public void weft$restore(Journal journal) {
            value = journal.takeBits();
        }
    }

    public OneWorker() {
        this(Map.of());
    }

    public OneWorker(Map<String, String> options) {
        model.queues.bind(model.second, 0);
        SimulationState simulation = model.simulation;
        DomainLocks[] allLocks = new DomainLocks[1];
        DomainLocks locks = new DomainLocks(0, allLocks, this, counters);
        allLocks[0] = locks;
        locks.phaseStarts();
        var monitor = new KernelListener.Holder();
        var index = new ExecutionIndex(1);
        var history = new History(0, index, new LoadSamples());
        var throttle = new OptimismThrottle(1, true);
        var coasting = new CoastForward(simulation, index, counters, this);
        rollback = new Rollback(index, locks, router, coasting, new OptimismThrottle[] {throttle}, counters, monitor);
        aborts = new AbortController(this, throttle, monitor);
        var protocol = new RendezvousProtocol(
                0, locks, rollback, aborts, EventInterceptor.NONE, null, counters, this, monitor);
        var payloads = new PayloadPathLearner();
        var barriers = new SpeculativeHandler(
                this::running,
                protocol,
                aborts,
                payloads,
                new DeferredConsoles(),
                new LockDomain(simulation),
                new DeferralPolicy(simulation),
                this);
        var outbox = new Outbox(0, this::running, locks, router, payloads, model.queues);
        executor = new EventExecutor(
                simulation,
                history,
                new StateSaver(0, Options.parse(options), history, counters, (process, plan) -> {}),
                locks,
                gvt,
                new EventExecutor.SlowPaths(
                        rollback, aborts, barriers, NoRemoteNodes.INSTANCE.contextFor(null), EventInterceptor.NONE),
                new EventExecutor.Outlets(router, outbox, effects, monitor),
                null);
        runner = new SpeculativeEventRunner(simulation, executor, outbox, protocol, NoRemoteNodes.INSTANCE, monitor);
    }

    private RunningExecution running() {
        return executor;
    }

    /** Executes a new event, whatever has run before. */
    public ScheduledEvent run(double time, ProcessControlBlock target, Runnable action) {
        ScheduledEvent event = model.event(time, target, action);
        execute(event);
        return event;
    }

    /** Executes the events in the queue, which rollbacks have put there. */
    public void runPending() {
        LadderQueue queue = model.queues.queue(0);
        for (ScheduledEvent event = queue.peek(); event != null; event = queue.peek()) {
            queue.remove(event);
            execute(event);
        }
    }

    private void execute(ScheduledEvent event) {
        AccessTracker outer = ThreadContext.swapTracker(null);
        EventRunner outerRunner = ThreadContext.swapRunner(runner);
        executor.renew();
        try {
            executor.execute(event);
        } finally {
            ThreadContext.swapRunner(outerRunner);
            ThreadContext.swapTracker(outer);
        }
    }

    @Override
    public boolean shouldGiveWay(ScheduledEvent running, boolean impatient) {
        return false;
    }

    @Override
    public void wake() {}

    @Override
    public boolean blockedOnMonitor() {
        return false;
    }

    @Override
    public void waitedForLock(long startNanos) {}

    @Override
    public void requestPause() {}

    @Override
    public void fail(Throwable cause) {
        throw new AssertionError(cause);
    }
}
