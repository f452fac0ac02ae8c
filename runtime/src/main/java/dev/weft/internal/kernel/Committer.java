package dev.weft.internal.kernel;

import dev.weft.hooks.Calls;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.Domain;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.history.Effects;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.state.Arbiter;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.Scope;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.UndoLog;
import java.io.PrintStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs committed effects in event order on the coordinator, while the workers go on. An effect runs behind barriers: the
 * moment it touches what events use, the workers pause and all that is later than its event is undone.
 */
final class Committer implements Arbiter {
    private final Crew crew;
    private final Timeline timeline;
    private final Settlement settlement;
    private long stamp;
    private @Nullable Tracker tracker;
    private @Nullable Occurrence event;

    /** Whether an effect has paused the workers and settled the state at its event. */
    boolean settled;

    /** Why, if that was because of what the effect touched. */
    @Nullable
    SlowPath path;

    /** Whether the last process said that it is done. */
    boolean done;

    Committer(Crew crew, Timeline timeline, Settlement settlement) {
        this.crew = crew;
        this.timeline = timeline;
        this.settlement = settlement;
    }

    void reset() {
        settled = false;
        done = false;
        path = null;
    }

    /** Runs the effects of the events before {@code gvt}, until one of them settles the state. */
    void runBefore(Occurrence gvt) {
        Effects effects = crew.effects.firstBefore(gvt);
        if (effects == null) {
            return;
        }
        Scope scope = Scope.current();
        Runner outer = scope.enter(null);
        try {
            for (int count = 0; effects != null && !settled; effects = crew.effects.firstBefore(gvt)) {
                if (count++ % Tracker.CAPACITY == 0) {
                    tracker = new Tracker(this, crew.effectsDomain, stamp, new UndoLog());
                    Scope.swapTracker(tracker);
                }
                run(effects, Objects.requireNonNull(tracker));
                crew.effects.removeFirst();
            }
        } finally {
            Scope.swapTracker(null);
            scope.enter(outer);
        }
    }

    private void run(Effects effects, Tracker guard) {
        event = effects.event;
        guard.log.truncate(0);
        guard.begin(crew.effectsDomain, ~event.identity());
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
            Tracker guard = Scope.swapTracker(null);
            crew.pause();
            settlement.deliverAll();
            settlement.settleAfter(Objects.requireNonNull(event));
            Scope.swapTracker(guard);
        }
    }

    @Override
    public void join(Domain domain, Tracked object) {
        runAlone("has an onCommit effect that uses the state of a process", null);
        domain.joinedBy = stamp;
    }

    @Override
    public void runAlone(String cause, @Nullable Tracked contested) {
        if (!settled) {
            path = SlowPath.here(cause);
            settle();
        }
        if (contested != null) {
            Commons.reconsider(contested, timeline);
        }
    }

    @Override
    public void output(String cause) {
        // Only events that run alone use files, and they wait for the effects before them.
    }

    @Override
    public void attend() {
        // An effect is never doomed.
    }

    @Override
    public PrintStream console(PrintStream stream) {
        return stream;
    }
}
