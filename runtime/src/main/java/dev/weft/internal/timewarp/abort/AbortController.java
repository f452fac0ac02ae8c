package dev.weft.internal.timewarp.abort;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.tuning.OptimismThrottle;
import org.jspecify.annotations.Nullable;

/**
 * Ends one worker's running execution early: when it is doomed, is in the way of earlier work, or must run alone. That
 * worker's thread owns it, and the coordinator in a pause, unless a member says otherwise.
 */
@Isolated
public final class AbortController {
    /** No more frames than this fit the stack that a thread has by default, and a worker's stack holds several times as many. */
    private static final int MAX_FRAMES = 1 << 16;

    private static final int POLLS_PER_LOOK_AT_HEAP = 4;

    /** Whether the running execution has been polled or aborted, so that {@link #release} must be called. */
    public boolean involved;

    /** The event that waits to run alone. Other threads read it for an estimate, and the coordinator clears it in a pause. */
    public @Nullable BlockedEvent blocked;

    private final Abort abort = new Abort();
    private final DomainLocks.Host worker;
    private final OptimismThrottle throttle;
    private final KernelListener.Holder monitor;
    private boolean aborted;
    private int polls;
    private long leastHeapInUse;

    /** How many slow polls an event may hold up earlier work for: twice as many as any that finished. */
    private int patience = 1;

    public AbortController(DomainLocks.Host worker, OptimismThrottle throttle, KernelListener.Holder monitor) {
        this.worker = worker;
        this.throttle = throttle;
        this.monitor = monitor;
    }

    /** Ends the running execution. Returns false if it was aborted. */
    @OutOfLine
    public boolean release() {
        boolean finished = !aborted;
        if (finished) {
            patience = Math.max(patience, 2 * polls);
        }
        involved = false;
        aborted = false;
        polls = 0;
        return finished;
    }

    public boolean isAborted() {
        return aborted;
    }

    /** Returns what to throw so as to abort the execution, whose event will be tried again. */
    public Abort abort(RunningExecution execution) {
        aborted = true;
        involved = true;
        execution.tracker().exhaust();
        return abort;
    }

    /** Blocks the event for a cause that lies at the present line of the model. */
    public void runAlone(RunningExecution execution, SlowPathKind kind, String detail, @Nullable Tracked contested) {
        block(execution, aborted ? null : ModelFrames.slowPath(kind, detail), contested);
    }

    /** Aborts the execution, whose event then waits until it can run alone. */
    public void block(RunningExecution execution, @Nullable SlowPath path, @Nullable Tracked contested) {
        if (!aborted) {
            blocked = new BlockedEvent(execution.event(), path, contested);
            if (path != null && contested != null) {
                monitor.listener.blocked(path, contested);
            }
        }
        throw abort(execution);
    }

    /** Takes what came out of an event. If the exception is real, it is thrown again when the event runs alone. */
    public void threw(ScheduledEvent event, Throwable thrown) {
        if (!aborted) {
            if (thrown instanceof OutOfMemoryError) {
                throttle.shortOfMemory();
                event.target.simulation.heap.speculationRanOut();
            }
            blocked = new BlockedEvent(event, null, null);
            aborted = true;
            involved = true;
        }
    }

    /** Called now and then in a long execution. Aborts it if it is doomed or in the way. */
    @OutOfLine
    public void onPoll(RunningExecution execution) {
        involved = true;
        if (aborted || execution.isDoomed() || worker.shouldGiveWay(execution.event(), ++polls > patience)) {
            throw abort(execution);
        } else if (execution.tracker().retainedBytes() > AccessTracker.MAX_BYTES || fillsHeap()) {
            runAlone(execution, SlowPathKind.TOO_LARGE, AccessTracker.TOO_LARGE, null);
        } else if (Integer.bitCount(polls) == 1 && isDeep()) {
            runAlone(execution, SlowPathKind.RECURSION, "recurses very deeply", null);
        }
    }

    /** What JDK code allocates for an event is in no other count, and shows only in a heap that fills while it runs. */
    private boolean fillsHeap() {
        if (polls % POLLS_PER_LOOK_AT_HEAP != 0) {
            return false;
        }
        long used = JvmMetrics.heapInUse();
        leastHeapInUse = polls == POLLS_PER_LOOK_AT_HEAP ? used : Math.min(used, leastHeapInUse);
        return used - leastHeapInUse > AccessTracker.MAX_BYTES
                && used > Runtime.getRuntime().maxMemory() / 3 * 2;
    }

    private static boolean isDeep() {
        return StackWalker.getInstance()
                .walk(frames -> frames.skip(MAX_FRAMES).findAny().isPresent());
    }
}
