package dev.weft.internal.timewarp.commit;

import dev.weft.hooks.Calls;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Effects;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.undo.UndoLog;
import java.io.PrintStream;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs committed effects in event order on the coordinator, while the workers go on. An effect runs behind barriers: the
 * moment it touches what events use, the workers pause and all that is later than its event is undone.
 */
public final class EffectCommitter implements SlowPathHandler {
    private final EffectQueue queue;
    private final LockDomain effectsDomain;
    private final SimulationState simulation;
    private final Consumer<ScheduledEvent> settler;

    /** In a cluster, what an effect fetches through once it has settled the state. */
    private final @Nullable Leases leases;

    private long stamp;
    private @Nullable AccessTracker tracker;
    private @Nullable ScheduledEvent event;

    /** Whether an effect has paused the workers and settled the state at its event. */
    public boolean settled;

    /** Why, if that was because of what the effect touched. */
    public @Nullable SlowPath path;

    /** Whether the last process said that it is done. */
    public boolean done;

    /** @param settler pauses all workers, and commits the state as it is after the given event */
    public EffectCommitter(
            EffectQueue queue,
            LockDomain effectsDomain,
            SimulationState simulation,
            Consumer<ScheduledEvent> settler,
            @Nullable Leases leases) {
        this.queue = queue;
        this.effectsDomain = effectsDomain;
        this.simulation = simulation;
        this.settler = settler;
        this.leases = leases;
    }

    public void reset() {
        settled = false;
        done = false;
        path = null;
    }

    /** Runs the effects of the events before {@code gvt}, until one of them settles the state. */
    public void runBefore(ScheduledEvent gvt) {
        Effects effects = queue.firstBefore(gvt);
        if (effects == null) {
            return;
        }
        ThreadContext scope = ThreadContext.current();
        EventRunner outer = scope.enter(null);
        AccessTracker outerGuard = ThreadContext.tracker();
        try {
            for (int count = 0; effects != null && !settled; effects = queue.firstBefore(gvt)) {
                if (count++ % AccessTracker.CAPACITY == 0) {
                    tracker = new AccessTracker(this, effectsDomain, stamp, new UndoLog(), leases);
                    ThreadContext.swapTracker(tracker);
                }
                run(effects, Objects.requireNonNull(tracker));
                queue.removeFirst();
            }
        } finally {
            ThreadContext.swapTracker(outerGuard);
            scope.enter(outer);
        }
    }

    private void run(Effects effects, AccessTracker guard) {
        event = effects.event;
        guard.log.truncate(0);
        guard.begin(effectsDomain, ~event.identity());
        stamp = guard.lastIssued();
        boolean finished = false;
        try {
            done = effects.done && simulation.countDone();
            effects.output.forEach(Runnable::run);
            for (Runnable effect : effects.onCommit) {
                Calls.writes(effect, guard);
                effect.run();
            }
            finished = true;
        } finally {
            if (done || !finished) {
                settle();
            }
        }
    }

    private void settle() {
        if (!settled) {
            settled = true;
            AccessTracker guard = ThreadContext.swapTracker(null);
            settler.accept(Objects.requireNonNull(event));
            ThreadContext.swapTracker(guard);
            if (guard != null && leases != null) {
                guard.nonSpeculative = true;
                guard.renew();
            }
        }
    }

    @Override
    public void join(LockDomain domain, Tracked object) {
        runAlone(SlowPathKind.COMMIT_EFFECT, "has an onCommit effect that uses the state of a process", null);
        domain.joinedBy = stamp;
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        if (!settled) {
            path = ModelFrames.slowPath(kind, detail);
            settle();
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
