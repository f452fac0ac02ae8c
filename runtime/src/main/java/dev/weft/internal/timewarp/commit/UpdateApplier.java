package dev.weft.internal.timewarp.commit;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.StaticField;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jdk.Loggers;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.HashSequence;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.UpdateLog;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.abort.Abort;
import dev.weft.internal.undo.Undo;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies the deferred updates of one event after another. If one throws, or needs more than its targets, all of that event's are undone,
 * and none of its output has been released. Events share a checkpoint, so that a target is seldom saved, and undoing one coasts forward
 * over those before it. The coordinator owns it.
 */
final class UpdateApplier extends DeferredCallHandler {
    private static final int EVENTS_PER_CHECKPOINT = 1024;

    private final Abort abort = new Abort();
    private final DeferredConsoles consoles;
    private final DeferredOwner owner;
    private final UpdateLog.Playback reader = new UpdateLog.Playback();

    /** The events since the checkpoint. */
    private @Nullable Effects[] applied = new Effects[0];

    private int count;
    private long updates;
    private long updatesBeforeLast;
    private @Nullable AccessTracker tracker;

    /** The last event's output so far, once an update has added to it, and how much of the event's own is in that. */
    private @Nullable List<Runnable> merged;

    private int ownMerged;

    /** Why the last event's updates failed, if they did. */
    @Nullable
    Failure failure;

    UpdateApplier(SimulationState simulation, DeferredConsoles consoles) {
        super(simulation.deferredOwner);
        this.consoles = consoles;
        owner = simulation.deferredOwner;
    }

    /** Returns false if the event's updates have failed, and must be undone. */
    boolean apply(Effects effects) {
        AccessTracker guard = tracker != null && count < EVENTS_PER_CHECKPOINT ? tracker : checkpoint(effects.time);
        applied[count++] = effects;
        updatesBeforeLast = updates;
        run(effects, guard);
        return failure == null;
    }

    @OutOfLine
    private AccessTracker checkpoint(double time) {
        owner.settledTime = time;
        AccessTracker guard = begin(DeferredOwner.CALLED_BACK);
        tracker = guard;
        applied = new Effects[EVENTS_PER_CHECKPOINT];
        count = 0;
        failure = null;
        return guard;
    }

    /** Says that other work is about to use the thread, or to see the updates so far. */
    void leave() {
        tracker = null;
    }

    @OutOfLine
    private void run(Effects effects, AccessTracker guard) {
        HashSequence hashes = guard.hashes;
        boolean drawn = false;
        committing(effects);
        merged = null;
        guard.jdk.reset();
        reader.open(Objects.requireNonNull(effects.updates), effects.updatesStart, effects.updatesEnd);
        try {
            while (failure == null && reader.next()) {
                long position = reader.hashPosition();
                if (!drawn) {
                    hashes.restart(position);
                }
                reader.apply();
                updates++;
                drawn |= hashes.position() != position;
                if (drawn && (position != effects.lastHashPosition || (Loggers.areExtended() && hasOutput(effects)))) {
                    runAlone(SlowPathKind.DEFERRED_CALL, OutputReleaser.SHIFTS_HASHES, null);
                }
            }
        } catch (Throwable thrown) {
            // If it is the model's, it is thrown again when the event runs alone.
            fail(new SlowPath(SlowPathKind.DEFERRED_CALL, "has a deferred update that throws", SlowPath.NO_LINE), null);
        }
    }

    /** Whether the event that was applied last has any, with that of its updates. */
    boolean hasOutput(Effects effects) {
        return merged != null || !effects.output.isEmpty();
    }

    /** Returns that output in its order. */
    List<Runnable> output(Effects effects) {
        List<Runnable> all = merged;
        if (all == null) {
            return effects.output;
        }
        all.addAll(effects.output.subList(ownMerged, effects.output.size()));
        return all;
    }

    /** Takes back the last event's updates. The current thread's tracker and runner are then as they were. */
    void undo() {
        AccessTracker guard = trackers.latest();
        guard.log.undo(0, guard.log.position());
        AccessTracker outerGuard = ThreadContext.tracker();
        EventRunner outerRunner = ThreadContext.runner();
        Failure cause = failure;
        failure = null;
        guard = begin(DeferredOwner.CALLED_BACK);
        tracker = guard;
        for (int i = 0; i < count - 1 && failure == null; i++) {
            run(Objects.requireNonNull(applied[i]), guard);
        }
        ThreadContext.swapTracker(outerGuard);
        ThreadContext.swapRunner(outerRunner);
        tracker = null;
        if (failure != null) {
            throw new IllegalStateException("a deferred update of the " + event()
                    + " acted differently when it was applied again to the same state, so the model is not repeatable");
        }
        failure = cause;
        updates = updatesBeforeLast;
    }

    /** Returns how many updates it has applied since the last call. */
    long takeCount() {
        long taken = updates;
        updates = 0;
        updatesBeforeLast = 0;
        return taken;
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        fail(ModelFrames.slowPath(kind, detail), contested);
        Objects.requireNonNull(tracker).exhaust();
        throw abort;
    }

    private void fail(SlowPath path, @Nullable Tracked contested) {
        if (failure == null) {
            failure = new Failure(reader.site(), path, contested);
        }
    }

    @Override
    EventRunner withEvent(String detail) {
        runAlone(SlowPathKind.DEFERRED_CALL, "has a deferred call that " + detail, null);
        throw abort;
    }

    @Override
    public void onPoll() {
        if (failure != null) {
            throw abort;
        }
    }

    @Override
    public void join(LockDomain owner, Tracked object) {
        runAlone(SlowPathKind.DEFERRED_CALL, "has a deferred call that uses the state of a process", object);
    }

    @Override
    public void writesStatic(StaticField field, Class<?> type) {
        boolean target = simulation.deferredOwner.statics[field.number] == DeferredOwner.UPDATED;
        Undo undo = target ? field.save(type) : null;
        if (undo == null) {
            runAlone(SlowPathKind.STATIC_WRITE, field.name, null);
        }
        field.updates++;
        field.savedBy = Objects.requireNonNull(tracker).stamp();
        Objects.requireNonNull(tracker).log.putReference(undo);
    }

    @Override
    public void output(SlowPathKind kind, String detail) {
        runAlone(kind, detail, null);
    }

    @Override
    public boolean mayHold(Object receiver) {
        return true;
    }

    @Override
    public void hold(Runnable call) {
        if (merged == null) {
            merged = new ArrayList<>();
            ownMerged = 0;
        }
        merged.addAll(effects().output.subList(ownMerged, reader.outputsBefore()));
        ownMerged = reader.outputsBefore();
        merged.add(call);
    }

    @Override
    public PrintStream console(PrintStream stream) {
        return consoles.standInFor(stream, this);
    }
}
