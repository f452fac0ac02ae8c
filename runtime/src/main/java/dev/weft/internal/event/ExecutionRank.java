package dev.weft.internal.event;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The place of a speculative execution among all that have scheduled events, undone ones included. At first its event gives that place.
 * Once nothing earlier can be executed a number does, which gives the same order and keeps no ancestor alive. Any thread may compare it.
 */
final class ExecutionRank {
    private static final VarHandle EVENT;

    static {
        try {
            EVENT = MethodHandles.lookup().findVarHandle(ExecutionRank.class, "event", FifoEvent.class);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("ExecutionRank.event", impossible);
        }
    }

    /** Its event's, so that ranking seldom reads the event, which another core may have. */
    final double time;

    /** Unique, and rising within a run. */
    private final long serial;

    /** Names a run: executions of one worker whose events are in order. */
    private final long run;

    /** The next of its run, until it is ranked. */
    @Nullable
    ExecutionRank next;

    @SuppressWarnings("FieldCanBeFinal")
    private @Nullable FifoEvent event;

    private long rank;

    ExecutionRank(FifoEvent event, long serial, long run) {
        this.event = event;
        time = event.time;
        this.serial = serial;
        this.run = run;
    }

    /** Returns its event, or null once it has a {@link #rank}. */
    @Nullable
    FifoEvent unranked() {
        return (FifoEvent) EVENT.getAcquire(this);
    }

    long rank() {
        return rank;
    }

    void rank(long number) {
        rank = number;
        next = null;
        EVENT.setRelease(this, (FifoEvent) null);
    }

    /** Orders two executions, given their events. Returns 0 if those are different events of one time, which must be compared. */
    @SuppressWarnings("ReferenceEquality")
    int compareWithoutAncestors(FifoEvent own, ExecutionRank other, FifoEvent others) {
        return run == other.run || own == others
                ? Long.compare(serial, other.serial)
                : Double.compare(time, other.time);
    }

    /** Orders two that are unranked, for the thread that ranks. */
    static int compare(ExecutionRank first, ExecutionRank second) {
        if (first.time != second.time) {
            return first.time < second.time ? -1 : 1;
        }
        FifoEvent own = Objects.requireNonNull(first.event);
        FifoEvent others = Objects.requireNonNull(second.event);
        int order = first.compareWithoutAncestors(own, second, others);
        return order != 0 ? order : own.compareAtSameTime(others);
    }
}
