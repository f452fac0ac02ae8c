package dev.weft.internal.event;

import dev.weft.internal.undo.Undo;
import dev.weft.internal.undo.UndoLog;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One approximated phase of one process. Guarded by that process's lock. */
public final class ApproximatedPhase {
    /** Above every execution's stamp. */
    private static final AtomicLong EPOCHS = new AtomicLong(1L << 62);

    public final Runnable rebuild;

    /** The stamp of a non-core object that needs no more saving in this phase. */
    public final long stamp = -EPOCHS.incrementAndGet();

    /** Whether a rollback has passed writes that were not saved. */
    public boolean lost;

    /** The stamp of the last execution that has logged {@link #loss}. */
    private long lossLoggedBy;

    private final Undo loss;

    /** Only the entry that undoes the phase's beginning holds this strongly, so it goes once that is committed. */
    private final WeakReference<UndoLog> origin;

    /** @param onLoss is run by each rollback that passes unsaved writes */
    public ApproximatedPhase(Runnable rebuild, @Nullable UndoLog origin, Runnable onLoss) {
        this.rebuild = rebuild;
        this.origin = new WeakReference<>(origin);
        loss = () -> {
            lost = true;
            onLoss.run();
        };
    }

    /** The non-core objects as the phase found them, each saved at its first write. Null once its beginning is committed. */
    public @Nullable UndoLog origin() {
        return origin.get();
    }

    /** Makes undoing the execution with this stamp call for a rebuild. */
    public void logLoss(long execution, UndoLog log) {
        if (lossLoggedBy != execution) {
            lossLoggedBy = execution;
            log.putReference(loss);
        }
    }
}
