package dev.weft.internal.approximate;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.Runner;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.Undo;
import dev.weft.internal.state.UndoLog;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One approximated phase of one process. Guarded by that process's lock. */
public final class Phase {
    /** Above every execution's stamp. */
    private static final AtomicLong EPOCHS = new AtomicLong(1L << 62);

    final Runnable rebuild;

    /** The stamp of a non-core object that needs no more saving in this phase. */
    final long stamp = -EPOCHS.incrementAndGet();

    /** Whether a rollback has passed writes that were not saved. */
    boolean lost;

    /** The stamp of the last execution that has logged {@link #loss}. */
    private long lossLoggedBy;

    private final Undo loss;

    /**
     * The non-core objects as the phase found them, each saved at its first write. Only the entry that undoes the phase's
     * beginning holds this strongly, so it goes once that is committed.
     */
    private final WeakReference<UndoLog> origin;

    private Phase(ProcessControlBlock process, Runnable rebuild, @Nullable UndoLog origin) {
        this.rebuild = rebuild;
        this.origin = new WeakReference<>(origin);
        loss = () -> {
            lost = true;
            process.timeline.approximations.doubted.add(process);
        };
    }

    /** Ends the running process's phase, and begins another unless {@code rebuild} is null. */
    public static void enter(Runner runner, @Nullable Runnable rebuild) {
        if (runner instanceof Rebuild) {
            throw Rebuild.refuse("switch phases");
        }
        ProcessControlBlock process = runner.process();
        Phase before = process.phase;
        if (!process.timeline.approximations.allowed || (before == null && rebuild == null)) {
            return;
        }
        process.timeline.approximations.phaseBegins();
        Tracker tracker = ThreadContext.tracker();
        UndoLog origin = tracker == null || rebuild == null ? null : new UndoLog();
        if (tracker != null) {
            tracker.notReplayable = true;
            tracker.log.putReference((Undo) () -> {
                process.phase = before;
                if (origin != null) {
                    origin.undo(0, origin.position());
                }
            });
        }
        process.phase = rebuild == null ? null : new Phase(process, rebuild, origin);
    }

    /** Before a write that is not saved for the running event. */
    void write(Tracked object, Tracker tracker) {
        logLoss(tracker);
        long before = object.weft$stamp();
        if (before != stamp) {
            UndoLog log = origin.get();
            if (log != null) {
                Marks.save(object, log);
            }
            object.weft$stamp(stamp);
        }
    }

    /** Makes undoing the running event call for a rebuild. */
    void logLoss(Tracker tracker) {
        if (lossLoggedBy != tracker.lastIssued()) {
            lossLoggedBy = tracker.lastIssued();
            tracker.log.putReference(loss);
        }
    }
}
