package dev.weft.internal.approximation;

import dev.weft.internal.event.ApproximatedPhase;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.NonCoreState;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.undo.Undo;
import dev.weft.internal.undo.UndoLog;
import org.jspecify.annotations.Nullable;

/** The calls by which a process gives up the exact restoring of some state. They do nothing unless the run allows that. */
public final class ApproximatedRollbacks {
    private ApproximatedRollbacks() {}

    /** Marks an object of the running process as non-core, or takes its mark back. */
    public static void mark(ProcessControlBlock process, Object state, boolean nonCore) {
        if (process.simulation.interceptor instanceof Approximations) {
            NonCoreState.set(process, state, nonCore);
        }
    }

    /** Ends the running process's phase, and begins another unless {@code rebuild} is null. */
    public static void enterPhase(EventRunner runner, @Nullable Runnable rebuild) {
        if (runner.isRebuild()) {
            throw RebuildRunner.refuse("switch phases");
        }
        ProcessControlBlock process = runner.process();
        ApproximatedPhase before = process.phase;
        if (!(process.simulation.interceptor instanceof Approximations approximations)
                || (before == null && rebuild == null)) {
            return;
        }
        approximations.phaseBegins();
        AccessTracker tracker = ThreadContext.tracker();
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
        process.phase = rebuild == null
                ? null
                : new ApproximatedPhase(rebuild, origin, () -> approximations.doubted.add(process));
    }
}
