package dev.weft.internal.timewarp.commit;

import dev.weft.hooks.Calls;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.Ending;
import dev.weft.internal.event.EventFailure;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.StaticField;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.SerialStep;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Commits the effects of events in their order on the coordinator, while the workers go on: first an event's deferred updates, then its
 * output, and then what it gave to {@code Sim.onCommit}. Such an effect runs behind barriers: the moment it touches what events use,
 * the workers pause and all that is later than its event is undone.
 */
public final class EffectCommitter implements SlowPathHandler {
    private static final int EVENTS_PER_CALL = 16;

    private final EffectQueue queue;
    private final SimulationState simulation;
    private final LockDomain effectsDomain;
    private final Consumer<ScheduledEvent> settler;
    private final DeferralPolicy policy;
    private final DeferredConsoles consoles;
    private final CommitTrackers trackers;
    private final UpdateApplier updates;
    private final OutputReleaser output;

    /** In a cluster, what an effect fetches through once it has settled the state. */
    private final @Nullable Leases leases;

    /** Guards the merge and the updates. Workers only try it. */
    private final ReentrantLock turn = new ReentrantLock();

    /** Until the next pause. */
    private volatile boolean workersStayOut;

    private @Nullable Effects running;
    private long stamp;
    private boolean failed;

    /** Whether the workers have been paused, and the state settled at an event. */
    public boolean settled;

    /** Why, if that was because of what the event's output or effects touched. */
    public @Nullable SlowPath path;

    /** Why the event must run alone, if its updates could not be applied. The state is then settled just before it. */
    public PhaseOutcome.@Nullable Halt halt;

    /** Why the run ends at that event, if it does. */
    public @Nullable Ending ending;

    /**
     * @param effectsDomain the owner of objects that only effects and the callbacks of output use
     * @param settler pauses all workers, and commits the state as it is after the given event
     */
    public EffectCommitter(
            EffectQueue queue,
            LockDomain effectsDomain,
            DeferredConsoles consoles,
            DeferralPolicy policy,
            Consumer<ScheduledEvent> settler,
            @Nullable Leases leases) {
        this.queue = queue;
        this.effectsDomain = effectsDomain;
        this.consoles = consoles;
        this.policy = policy;
        this.settler = settler;
        this.leases = leases;
        simulation = effectsDomain.simulation;
        trackers = new CommitTrackers(this, effectsDomain, leases);
        updates = new UpdateApplier(simulation, consoles);
        output = new OutputReleaser(effectsDomain, this::rewind);
    }

    /** Counts what a phase has committed. The workers must be paused. */
    public void count(Counters totals) {
        totals.add(Counter.DEFERRED_UPDATES, updates.takeCount());
        totals.add(Counter.FAILED_DEFERRALS, failed ? 1 : 0);
        failed = false;
    }

    public void reset() {
        settled = false;
        ending = null;
        path = null;
        halt = null;
        workersStayOut = false;
    }

    /** Commits the effects of the events before {@code gvt}, until one of them settles the state. */
    @SuppressWarnings("ReferenceEquality")
    public void runBefore(ScheduledEvent gvt) {
        if (!settled && queue.horizon(gvt) != gvt) {
            turn.lock();
            merge(gvt, true);
        }
    }

    /**
     * Lets a worker apply updates between two events, if some are waiting and nobody else is at it. With as many workers as cores, the
     * coordinator would take a core from one of them for so long that the others run far ahead.
     *
     * @param stalled whether the worker has nothing else to do
     * @return whether it did
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean offerWorker(ScheduledEvent gvt, boolean stalled) {
        if (workersStayOut || !queue.suitsWorker(stalled) || queue.horizon(gvt) == gvt || !turn.tryLock()) {
            return false;
        }
        merge(gvt, false);
        return true;
    }

    /** Whether what is waiting probably needs no coordinator. */
    public boolean isOpenToWorkers() {
        return !workersStayOut && queue.suitsWorker(true);
    }

    /** Ends the turn that the current thread has taken. */
    @OutOfLine
    private void merge(ScheduledEvent gvt, boolean coordinates) {
        EventRunner outer = ThreadContext.swapRunner(null);
        AccessTracker outerGuard = ThreadContext.tracker();
        long startNanos = SerialStep.starts();
        queue.open();
        try {
            while (commitSome(gvt, coordinates)) {
                // Each call is short, so that the JIT compiler need not replace it while it runs.
            }
        } finally {
            queue.close();
            running = null;
            updates.leave();
            ThreadContext.swapTracker(outerGuard);
            ThreadContext.swapRunner(outer);
            SerialStep.UPDATES.ends(startNanos);
            turn.unlock();
        }
    }

    /** Returns whether there may be more to commit. */
    @OutOfLine
    private boolean commitSome(ScheduledEvent gvt, boolean coordinates) {
        for (int left = EVENTS_PER_CALL; left > 0; left--) {
            Effects effects = queue.peek(gvt);
            if (effects == null || (!coordinates && effects.goesBeyondUpdates())) {
                return false;
            }
            boolean applied = effects.updates == null || updates.apply(effects);
            if (!applied || effects.updates == null || effects.goesBeyondUpdates() || updates.hasOutput(effects)) {
                return coordinates ? commitRest(effects, applied) : leaveToCoordinator();
            }
            queue.remove();
        }
        return true;
    }

    private boolean commitRest(Effects effects, boolean applied) {
        if (applied) {
            long startNanos = SerialStep.starts();
            release(effects, effects.updates != null ? updates.output(effects) : effects.output);
            SerialStep.COMMIT.ends(startNanos);
            SerialStep.UPDATES.leaveOut(startNanos);
        } else {
            reject(effects.event, Objects.requireNonNull(updates.failure));
        }
        queue.remove();
        return !settled;
    }

    /** An update has failed or printed. */
    private boolean leaveToCoordinator() {
        updates.undo();
        workersStayOut = true;
        return false;
    }

    @OutOfLine
    private void reject(ScheduledEvent event, DeferredCallHandler.Failure failure) {
        updates.undo();
        failed = true;
        settle(event.justBefore());
        halt = new PhaseOutcome.Halt(failure.path(), !learn(failure, simulation.deferredOwner));
    }

    private boolean learn(DeferredCallHandler.Failure failure, LockDomain domain) {
        return policy.failed(failure.site(), failure.path(), failure.contested(), domain);
    }

    @OutOfLine
    private void release(Effects effects, List<Runnable> calls) {
        running = effects;
        updates.leave();
        boolean finished = false;
        try {
            EventRerun rerun = releaseOutput(effects, calls);
            if (rerun != null) {
                finish(rerun);
            } else if (effects.done || effects.added > 0 || !effects.onCommit.isEmpty()) {
                runEffects(effects);
            }
            finished = true;
        } finally {
            if (ending != null || !finished) {
                settle(effects.event);
            }
        }
    }

    /** On a cluster only the console is deferred, and it runs none of the model's code. */
    private @Nullable EventRerun releaseOutput(Effects effects, List<Runnable> calls) {
        if (leases == null && !calls.isEmpty()) {
            return output.release(effects, calls);
        }
        calls.forEach(Runnable::run);
        return null;
    }

    private EventRerun rewind(ScheduledEvent event) {
        if (Objects.requireNonNull(running).updates != null) {
            updates.undo();
        }
        failed = true;
        settle(event.justBefore());
        return new EventRerun(simulation, consoles);
    }

    private void finish(EventRerun rerun) {
        ThreadContext.swapTracker(null);
        ending = rerun.finish();
        DeferredCallHandler.Failure failure = output.failure;
        if (failure != null) {
            path = failure.path();
            learn(failure, effectsDomain);
        }
    }

    private void runEffects(Effects effects) {
        ThreadContext.swapRunner(null);
        AccessTracker guard = trackers.begin(~effects.event.identity());
        stamp = guard.stamp();
        simulation.population += effects.added;
        ending = effects.done && simulation.countDone() ? Ending.DONE : null;
        ThreadContext scope = ThreadContext.current();
        ThreadContext.Clock outer = scope.swapClock(new ThreadContext.Clock(simulation, effects.time));
        try {
            for (Runnable effect : effects.onCommit) {
                Calls.writes(effect, guard);
                effect.run();
            }
        } catch (Throwable thrown) {
            EventFailure.note(effects.event, null, thrown);
            throw thrown;
        } finally {
            scope.swapClock(outer);
        }
    }

    private void settle(ScheduledEvent last) {
        if (!settled) {
            settled = true;
            AccessTracker guard = ThreadContext.swapTracker(null);
            EventRunner runner = ThreadContext.swapRunner(null);
            settler.accept(last);
            ThreadContext.swapRunner(runner);
            ThreadContext.swapTracker(guard);
            if (guard != null && leases != null) {
                guard.nonSpeculative = true;
                guard.renew();
            }
        }
    }

    @Override
    public void join(LockDomain domain, Tracked object) {
        // The targets of updates are just as the event has left them.
        if (domain != simulation.deferredOwner) {
            runAlone(SlowPathKind.COMMIT_EFFECT, "has an onCommit effect that uses the state of a process", null);
        }
        domain.joinedBy = stamp;
    }

    @Override
    public void writesStatic(StaticField field, Class<?> type) {
        if (simulation.deferredOwner.statics[field.number] == 0) {
            runAlone(SlowPathKind.STATIC_WRITE, field.name, null);
        }
        field.updates++;
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        if (!settled) {
            path = ModelFrames.slowPath(kind, detail);
            settle(Objects.requireNonNull(running).event);
        }
        if (contested != null && leases == null) {
            SharedReadOnlyOwner.reconsider(contested, simulation);
        }
    }

    @Override
    public void output(SlowPathKind kind, String detail) {
        // Only events that run alone use files, and they wait for the effects before them.
    }

    @Override
    public void onPoll() {
        // An effect is never doomed.
    }

    @Override
    public PrintStream console(PrintStream stream) {
        return stream;
    }
}
