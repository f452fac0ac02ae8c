package dev.weft.internal.timewarp.locking;

import java.util.function.LongSupplier;

/**
 * Yields one thread's core while that is cheap. If a busy thread shares the core, be it the JIT compiler's or another program's, a
 * yield gives it a whole time slice, and nothing can call the yielding thread back. A parked thread gets its core as soon as it wakes.
 */
public final class Yielder {
    /** A yield that only let other workers run a few events is shorter. */
    private static final long MIN_SLICE_NANOS = 500_000;

    /** A longer absence was a collection or a suspension, and says no more about the core. */
    private static final long MAX_SLICE_NANOS = 4_000_000;

    private static final int SLICES_WITHOUT_YIELD = 8;

    private final LongSupplier clock;
    private final Runnable yieldCore;
    private long nextYieldNanos;

    /** Yields the calling thread. */
    @SuppressWarnings("ThreadPriorityCheck")
    public Yielder() {
        this(System::nanoTime, Thread::yield);
    }

    Yielder(LongSupplier clock, Runnable yieldCore) {
        this.clock = clock;
        this.yieldCore = yieldCore;
        nextYieldNanos = clock.getAsLong();
    }

    /** Yields, unless a recent yield lost a time slice. Returns whether it did. */
    public boolean tryYield() {
        long before = clock.getAsLong();
        if (before - nextYieldNanos < 0) {
            return false;
        }
        yieldCore.run();
        long after = clock.getAsLong();
        long away = after - before;
        nextYieldNanos =
                away < MIN_SLICE_NANOS ? after : after + SLICES_WITHOUT_YIELD * Math.min(away, MAX_SLICE_NANOS);
        return true;
    }
}
