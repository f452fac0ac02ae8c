package dev.weft.internal.kernel;

import dev.weft.hooks.Calls;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.Effects;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.UndoLog;
import java.io.PrintStream;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs committed effects in event order on the coordinator, while the workers go on. An effect runs behind barriers: the
 * moment it touches what events use, the workers pause and all that is later than its event is undone.
 */
final class Committer implements SlowPathHandler {
    private final WorkerPool pool;
    private final Timeline timeline;
    private final Consumer<ScheduledEvent> settler;

    /** In a cluster, what an effect fetches through once it has settled the state. */
    private final @Nullable Leases leases;

    private long stamp;
    private @Nullable Tracker tracker;
    private @Nullable ScheduledEvent event;

    /** Whether an effect has paused the workers and settled the state at its event. */
    boolean settled;

    /** Why, if that was because of what the effect touched. */
    @Nullable
    SlowPath path;

    /** Whether the last process said that it is done. */
    boolean done;

    /** @param settler pauses all workers, and commits the state as it is after the given event */
    Committer(WorkerPool pool, Timeline timeline, Consumer<ScheduledEvent> settler, @Nullable Leases leases) {
        this.pool = pool;
        this.timeline = timeline;
        this.settler = settler;
        this.leases = leases;
    }

    void reset() {
        settled = false;
        done = false;
        path = null;
    }

    /** Runs the effects of the events before {@code gvt}, until one of them settles the state. */
    void runBefore(ScheduledEvent gvt) {
        Effects effects = pool.effects.firstBefore(gvt);
        if (effects == null) {
            return;
        }
        ThreadContext scope = ThreadContext.current();
        Runner outer = scope.enter(null);
        Tracker outerGuard = ThreadContext.tracker();
        try {
            for (int count = 0; effects != null && !settled; effects = pool.effects.firstBefore(gvt)) {
                if (count++ % Tracker.CAPACITY == 0) {
                    tracker = new Tracker(this, pool.effectsDomain, stamp, new UndoLog(), leases);
                    ThreadContext.swapTracker(tracker);
                }
                run(effects, Objects.requireNonNull(tracker));
                pool.effects.removeFirst();
            }
        } finally {
            ThreadContext.swapTracker(outerGuard);
            scope.enter(outer);
        }
    }

    private void run(Effects effects, Tracker guard) {
        event = effects.event;
        guard.log.truncate(0);
        guard.begin(pool.effectsDomain, ~event.identity());
        stamp = guard.lastIssued();
        boolean finished = false;
        try {
            done = effects.done && timeline.countDone();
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
            Tracker guard = ThreadContext.swapTracker(null);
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
        runAlone("has an onCommit effect that uses the state of a process", null);
        domain.joinedBy = stamp;
    }

    @Override
    public void runAlone(String cause, @Nullable Tracked contested) {
        if (!settled) {
            path = SlowPath.here(cause);
            settle();
        }
        if (contested != null && leases == null) {
            Commons.reconsider(contested, timeline);
        }
    }

    @Override
    public void output(String cause) {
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
