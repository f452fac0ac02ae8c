package dev.weft.internal.event;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Keeps speculation from being what fills the heap, and room to say so if the model does. Any thread may use it. */
public final class HeapWatch {
    private static final int RESERVE_BYTES =
            (int) Math.min(3 << 20, Runtime.getRuntime().maxMemory() / 16);

    private static final int MARGIN_BYTES =
            (int) Math.min(4 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** Each time costs several full collections, so a heap that is this often too small for speculation is left to one thread. */
    private static final int MOST_SHORTAGES = 3;

    /** Room for the message and the summary. All simulations share it. */
    private static volatile byte @Nullable [] reserve;

    /**
     * The collector gives this up before it would fail, which tells the workers to pause and leaves them room to. A run that does
     * fill the heap then does so on one thread, where the state is exact.
     */
    private static volatile @Nullable SoftReference<byte[]> margin;

    private final AtomicInteger shortages = new AtomicInteger();
    private volatile @Nullable LockDomain running;

    /** Called before each run. */
    public static void reserve() {
        if (reserve == null) {
            reserve = new byte[RESERVE_BYTES];
        }
    }

    /** Called before the workers resume. */
    public void keepMargin() {
        try {
            if (margin == null || hasLostMargin()) {
                margin = new SoftReference<>(new byte[MARGIN_BYTES]);
            }
        } catch (OutOfMemoryError full) {
            shortages.set(MOST_SHORTAGES);
        }
    }

    /** Whether the heap has nearly run out since {@link #keepMargin}. Asking keeps the collector from taking the margin for less. */
    public static boolean hasLostMargin() {
        SoftReference<byte[]> kept = margin;
        return kept != null && kept.get() == null;
    }

    public static void release() {
        reserve = null;
    }

    /** Says that the run will end for lack of memory, and whose event was the last to run. The first call names it. */
    public void ranOutIn(@Nullable LockDomain domain) {
        release();
        if (running == null) {
            running = domain;
        }
    }

    /** Returns that process, or null if it is not known, and forgets it. */
    public @Nullable ProcessControlBlock takeCulprit() {
        LockDomain domain = running;
        running = null;
        return domain instanceof ProcessControlBlock process ? process : null;
    }

    /** Says that the workers ran short of memory, which one thread may not. */
    public void speculationRanOut() {
        shortages.incrementAndGet();
    }

    public boolean isTooSmallToSpeculate() {
        return shortages.get() >= MOST_SHORTAGES;
    }
}
