package dev.weft.internal.checkpoint;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.history.History;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.FullCheckpoint;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts and ends one worker's executions as their processes' plans say, and revises those plans. That worker's thread
 * owns it.
 */
@Isolated
public final class StateSaver {
    private static final int EVENTS_PER_REVIEW = 32;
    private static final int REVIEWS_PER_PROBE = 64;

    /** An event that saves less than this, or for less than this share of its time, gains nothing from a plan. */
    private static final int WORK_WORTH_PLANNING = 48;

    private static final double SHARE_WORTH_PLANNING = 0.1;

    /**
     * The first plan makes the JIT compiler discard much of the kernel's and the model's code. So none is made until saving
     * takes this share of all that the worker does, over so many samples.
     */
    private static final double WORKERS_SHARE_WORTH_PLANNING = 0.15;

    private static final int SAMPLES_PER_SHARE = 256;

    private final int worker;
    private final Options options;
    private final History history;
    private final Counters counters;
    private final BiConsumer<ProcessControlBlock, CheckpointPlan> planListener;
    private final FullCheckpoint walker = new FullCheckpoint();

    /** The plan that the options ask of every process from the start, or null. */
    private final @Nullable CheckpointPlan imposed;

    private final boolean free;
    private long workAtStart;
    private int samples;
    private double sampledNanos;
    private double sampledSavingNanos;
    private boolean planning;

    public StateSaver(
            int worker,
            Options options,
            History history,
            Counters counters,
            BiConsumer<ProcessControlBlock, CheckpointPlan> planListener) {
        this.planListener = planListener;
        this.worker = worker;
        this.options = options;
        this.history = history;
        this.counters = counters;
        boolean full = options.saving() == Options.Saving.FULL;
        imposed = full || options.interval() > 1 ? new CheckpointPlan(full, Math.max(1, options.interval())) : null;
        free = options.saving() == Options.Saving.AUTO || options.interval() == Options.AUTO_INTERVAL;
    }

    /** Starts an execution. Returns {@link HistoryPage#CONTINUES} if it shares the checkpoint of the one before, or else 0. */
    public int begin(AccessTracker tracker, ProcessControlBlock home, long identity) {
        tracker.begin(home, identity);
        if (home.checkpointing == null && imposed == null) {
            return 0;
        }
        return beginPlanned(tracker, home, checkpointingOf(home));
    }

    private OpenCheckpoint checkpointingOf(ProcessControlBlock home) {
        if (home.checkpointing == null) {
            OpenCheckpoint made =
                    new OpenCheckpoint(imposed == null ? CheckpointPlan.EVERY_EVENT : imposed, home.latestTime);
            made.untilReview = EVENTS_PER_REVIEW / 4;
            home.checkpointing = made;
        }
        return (OpenCheckpoint) home.checkpointing;
    }

    @OutOfLine
    private int beginPlanned(AccessTracker tracker, ProcessControlBlock home, OpenCheckpoint state) {
        boolean continues = state.openAt != 0
                && state.openAt == home.latest
                && ExecutionIndex.workerOf(state.openAt) == worker
                && history.share(state.pageSerial);
        if (continues) {
            tracker.resume(state.stamp, state.covered);
            state.length++;
        } else {
            if (state.openAt != 0) {
                state.closedEarly();
            }
            state.stamp = tracker.stamp();
            state.pageSerial = history.serial();
            state.length = 1;
            state.full = state.plan.full() || state.probeFull;
            if (state.full) {
                takeFull(tracker, home, state);
            }
        }
        state.openAt = 0;
        workAtStart = tracker.log.work();
        return continues ? HistoryPage.CONTINUES : 0;
    }

    private void takeFull(AccessTracker tracker, ProcessControlBlock home, OpenCheckpoint state) {
        long startNanos = System.nanoTime();
        // Unless it was asked for, a walk ends where it has cost several events' time.
        long budget = options.saving() == Options.Saving.FULL ? Long.MAX_VALUE : 64 + (long) (2 * state.eventNanos);
        boolean whole = walker.take(home.process, tracker, budget);
        float nanos = whole ? System.nanoTime() - startNanos : Float.POSITIVE_INFINITY;
        state.fullNanos = state.probeFull ? nanos : smooth(state.fullNanos, nanos);
        state.probeFull = false;
        counters.increment(Counter.FULL_CHECKPOINTS);
    }

    /**
     * Ends the execution at {@code address}, of a process that has a plan.
     *
     * @param gvt a time before which nothing can be undone
     */
    @OutOfLine
    public void end(AccessTracker tracker, ScheduledEvent event, long address, double gvt) {
        ProcessControlBlock home = event.target;
        OpenCheckpoint state = checkpointingOf(home);
        state.count(tracker.log.work() - workAtStart);
        if (free && --state.untilReview <= 0) {
            review(home, state);
        }
        if (tracker.joint || (event.sender >= 0 && event.sender != home.id)) {
            state.contactAt = Math.max(state.contactAt, event.time);
        }
        if (tracker.notReplayable || mayHoldUncommittedObjects(home, state, gvt)) {
            state.closedEarly();
        } else if (state.length < state.plan.interval()) {
            state.openAt = address;
            tracker.arrays.keepCovered(state.covered);
            history.leaveOpen();
        }
    }

    /**
     * Whether a process may have objects whose maker, an event of another process, can still be undone. That takes back the
     * maker's writes to its new arrays before any anti-message arrives here, and a replay, which has no barriers, must not see it.
     */
    private static boolean mayHoldUncommittedObjects(ProcessControlBlock home, OpenCheckpoint state, double gvt) {
        return home.gainedAt >= gvt && state.contactAt >= gvt;
    }

    @OutOfLine
    private void review(ProcessControlBlock home, OpenCheckpoint state) {
        state.untilReview = Math.max(EVENTS_PER_REVIEW, state.plan.interval());
        CostModel model = state.review();
        if (state.eventNanos > 0) {
            adopt(home, state, model.choose(state.plan, options));
            state.probeFull = options.saving() == Options.Saving.AUTO
                    && model.firstWork() * CostModel.SAVE_NANOS > SHARE_WORTH_PLANNING * model.eventNanos()
                    && ++state.reviews % REVIEWS_PER_PROBE == 4;
        }
    }

    private void adopt(ProcessControlBlock home, OpenCheckpoint state, CheckpointPlan plan) {
        if (plan.full() != state.plan.full() || plan.interval() != state.plan.interval()) {
            planListener.accept(home, plan);
        }
        if (plan.full() != state.plan.full()) {
            counters.increment(Counter.MODE_SWITCHES);
        }
        if (plan.interval() != state.plan.interval()) {
            counters.increment(Counter.INTERVAL_CHANGES);
        }
        state.plan = plan;
    }

    /** Returns the plan of a locked process. */
    public static CheckpointPlan planOf(ProcessControlBlock home) {
        return home.checkpointing instanceof OpenCheckpoint state ? state.plan : CheckpointPlan.EVERY_EVENT;
    }

    /** Estimates the time of so much of the undo log's work. */
    public static double nanosToSave(long work) {
        return work * CostModel.SAVE_NANOS;
    }

    /** Takes the time of one execution, and what it saved. */
    @OutOfLine
    public void sample(ProcessControlBlock home, long nanos, long work) {
        double savingNanos = nanosToSave(work);
        if (!planning) {
            weighSaving(nanos, savingNanos);
        }
        if (home.checkpointing != null
                || (planning && free && work >= WORK_WORTH_PLANNING && savingNanos > SHARE_WORTH_PLANNING * nanos)) {
            OpenCheckpoint state = checkpointingOf(home);
            state.eventNanos = smooth(state.eventNanos, (float) Math.max(nanos - savingNanos, nanos / 4.0));
        }
    }

    private void weighSaving(long nanos, double savingNanos) {
        sampledNanos += nanos;
        sampledSavingNanos += savingNanos;
        if (++samples == SAMPLES_PER_SHARE) {
            planning = sampledSavingNanos > WORKERS_SHARE_WORTH_PLANNING * sampledNanos;
            samples = 0;
            sampledNanos = 0;
            sampledSavingNanos = 0;
        }
    }

    /** A sample that met a collection or a context switch must not count for much. */
    private static float smooth(float mean, float sample) {
        return mean == 0 || Float.isInfinite(mean) ? sample : (3 * mean + Math.min(sample, 8 * mean)) / 4;
    }

    /** Gives a locked process some plan that the options allow, for a stressed run. */
    public void scramble(ProcessControlBlock home, boolean full, int interval) {
        adopt(
                home,
                checkpointingOf(home),
                new CheckpointPlan(
                        options.saving() == Options.Saving.AUTO ? full : options.saving() == Options.Saving.FULL,
                        options.interval() == Options.AUTO_INTERVAL ? interval : options.interval()));
    }
}
