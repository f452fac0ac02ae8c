package dev.weft.internal.timewarp.tuning;

import dev.weft.internal.history.History;
import dev.weft.internal.jit.Isolated;

/**
 * Bounds one worker's optimism: its history may grow while little of it is undone, and while it fits the caches and the
 * heap. That worker's thread owns it, and the coordinator in a pause, unless a member says otherwise.
 */
@Isolated
public final class OptimismThrottle {
    private static final int MIN_WINDOW = 8;
    private static final int MAX_WINDOW = 1 << 14;
    private static final int FIRST_WINDOW = 256;
    private static final int MIN_SAMPLE = 256;
    private static final int SHARE_OF_HEAP = 8;
    private static final long MAX_BYTES = 1L << 30;

    /** One execution in so many undone. */
    private static final int WASTE_TO_SHRINK = 8;

    private static final int WASTE_TO_GROW = 25;

    /** A larger history would push the model's state out of the caches, and take fresh memory, which is slow to touch. */
    private static final long CACHED_BYTES = 4 << 20;

    /** So many executions are kept whatever that does to the caches. */
    private static final int ALWAYS_KEPT = 128;

    private final long cachedBytes;
    private long maxBytes;
    private int executed;
    private boolean held;

    /** The most executions that GVT may lag behind. */
    public int window = FIRST_WINDOW;

    /** Executions of this worker that were undone, by whichever worker. A lost count only delays the next step. */
    public int undone;

    /** Whether so much was undone lately that the window may not grow. */
    public boolean wary;

    public OptimismThrottle(int workers, boolean cacheAware) {
        cachedBytes = cacheAware ? CACHED_BYTES : Long.MAX_VALUE;
        maxBytes = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP / workers);
    }

    public boolean allows(History history) {
        return history.size < window
                && history.allocated <= maxBytes
                && history.bytes <= (history.size < ALWAYS_KEPT ? maxBytes : Math.min(maxBytes, cachedBytes));
    }

    public boolean isShortOfRoom(History history) {
        return Math.max(history.bytes, history.allocated) > maxBytes / 2 || history.bytes > cachedBytes;
    }

    /** Notes that the worker had to wait for GVT. */
    public void held() {
        held = true;
    }

    /** Counts executions, and after a few windows' worth decides on the next window. */
    public void executed(int count) {
        executed += count;
        if (executed < Math.max(MIN_SAMPLE, 2 * window)) {
            return;
        }
        wary = undone * WASTE_TO_GROW >= executed;
        if (undone * WASTE_TO_SHRINK > executed) {
            window = Math.max(MIN_WINDOW, window - window / 4);
        } else if (held && !wary) {
            window = Math.min(MAX_WINDOW, window + window / 4);
        }
        executed = 0;
        undone = 0;
        held = false;
    }

    /** Halves the memory that history may take. */
    public void shortOfMemory() {
        maxBytes /= 2;
    }
}
