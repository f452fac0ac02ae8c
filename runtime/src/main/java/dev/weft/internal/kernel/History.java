package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The executions of one worker that are not yet committed, oldest first, and their fossil collection. */
final class History {
    private @Nullable Execution head;
    private @Nullable Execution tail;

    /** Both count undone executions too, until GVT passes them. */
    int size;

    long kilobytes;

    /** Committed since the last pause. The coordinator reads it while the worker runs, for an estimate. */
    long committed;

    double lastCommittedTime;

    void add(Execution execution) {
        if (tail == null) {
            head = execution;
        } else {
            tail.next = execution;
        }
        tail = execution;
        size++;
        kilobytes += execution.kilobytes;
    }

    /**
     * Commits executions before {@code horizon}. They are nearly in order, so unless the sweep must be thorough it ends at
     * the first one that has to stay.
     */
    void collect(Occurrence horizon, boolean thorough) {
        Execution kept = null;
        for (Execution execution = head; execution != null; ) {
            Execution next = execution.next;
            if (execution.event.before(horizon) || (thorough && execution.undone)) {
                retire(execution);
                if (kept != null) {
                    kept.next = next;
                }
            } else if (kept == null) {
                head = execution;
                if (!thorough) {
                    return;
                }
                kept = execution;
            } else {
                kept = execution;
            }
            execution = next;
        }
        tail = kept;
        if (kept == null) {
            head = null;
        }
    }

    private void retire(Execution execution) {
        size--;
        kilobytes -= execution.kilobytes;
        execution.next = null;
        if (execution.undone) {
            return;
        }
        Speculative event = execution.event;
        event.action = null;
        if (!execution.skipped) {
            committed++;
            lastCommittedTime = Math.max(lastCommittedTime, event.time);
        }
        if (execution.effects != null) {
            for (Occurrence cancelled : execution.effects.cancelled) {
                cancelled.action = null;
            }
        }
        execution.release();
    }

    void forEach(Consumer<Execution> visitor) {
        for (Execution execution = head; execution != null; execution = execution.next) {
            visitor.accept(execution);
        }
    }
}
