package dev.weft.internal.timewarp.spi;

import dev.weft.internal.stats.SlowPath;
import org.jspecify.annotations.Nullable;

/** Hears what the coordinator does, on its thread. */
public interface CoordinatorListener {
    /** Precedes each phase of speculation. The workers are paused. */
    default void cycleStarts(int workers) {}

    /** Is asked now and then while the workers run. */
    default boolean wantsPause() {
        return false;
    }

    /**
     * Is called once the workers have paused.
     *
     * @param chosen whether events will run one at a time by the choice of {@code engine=auto}, and not because of {@code path}
     */
    default void stretchStarts(@Nullable SlowPath path, boolean chosen) {}

    /** Is asked while the workers are paused. Returns for how long events should run on one thread, with no barriers. */
    default long oneThreadNanos() {
        return 0;
    }

    default void ranOnOneThread(long events) {}

    /** Is called when the rest of the run must be sequential. */
    default void speculationEnds() {}

    /** Follows each run, however it has ended. */
    default void kernelLeaves() {}
}
