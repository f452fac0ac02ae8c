package dev.weft.internal.timewarp.tuning;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/** Estimates what the workers allocate, from samples of the heap in use. Any worker may ask, and one at a time samples. */
public final class AllocationMeter {
    /** Asking the JVM takes a lock. */
    static final long PERIOD_NANOS = 200_000;

    private final LongSupplier heap;
    private final int workers;
    private final AtomicBoolean sampling = new AtomicBoolean();
    private volatile long sampledNanos;
    private volatile long total;

    // Whoever is sampling owns these.
    private long used;
    private long growth;

    public AllocationMeter(LongSupplier heap, int workers, long nowNanos) {
        this.heap = heap;
        this.workers = workers;
        sampledNanos = nowNanos;
        used = heap.getAsLong();
    }

    /** Returns one worker's share of all bytes so far. */
    public long bytesEach(long nowNanos) {
        if (nowNanos - sampledNanos >= PERIOD_NANOS && sampling.compareAndSet(false, true)) {
            try {
                sample(nowNanos);
            } finally {
                sampling.set(false);
            }
        }
        return total / workers;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    private void sample(long nowNanos) {
        long before = used;
        used = heap.getAsLong();
        // A collection hides what was allocated, so the last growth stands in.
        growth = used >= before ? used - before : growth;
        total += growth;
        sampledNanos = nowNanos;
    }
}
