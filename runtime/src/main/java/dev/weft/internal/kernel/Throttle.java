package dev.weft.internal.kernel;

/** Bounds one worker's optimism: its history may grow while little of it is undone, and while it fits the heap. */
final class Throttle {
    private static final int MIN_WINDOW = 8;
    private static final int MAX_WINDOW = 1 << 15;
    private static final int FIRST_WINDOW = 256;

    /** What an execution holds beyond the whole kilobytes that it counts itself, at most. */
    private static final int BYTES_PER_EXECUTION = 1280;

    private static final int SHARE_OF_HEAP = 8;
    private static final int WASTE_TO_SHRINK = 5;
    private static final int WASTE_TO_GROW = 12;

    private long maxKilobytes;
    private int window = FIRST_WINDOW;
    private int executed;
    private boolean held;

    /** Executions of this worker that were undone, by whichever worker. A lost count only delays the next step. */
    int undone;

    Throttle(int workers) {
        maxKilobytes = Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP / workers / 1024;
        window = Math.min(window, maxWindow());
    }

    private int maxWindow() {
        return (int) Math.max(MIN_WINDOW, Math.min(MAX_WINDOW, maxKilobytes * 1024 / BYTES_PER_EXECUTION));
    }

    boolean allows(History history) {
        return history.size < window && history.kilobytes <= maxKilobytes;
    }

    /** Notes that the worker had to wait for GVT. */
    void held() {
        held = true;
    }

    /** Counts executions, and after each window's worth decides on the next window. */
    void executed(int count) {
        executed += count;
        if (executed < 2 * window) {
            return;
        }
        if (undone * WASTE_TO_SHRINK > executed) {
            window = Math.max(MIN_WINDOW, window - window / 4);
        } else if (held && undone * WASTE_TO_GROW < executed) {
            window = Math.min(maxWindow(), window + window / 4);
        }
        executed = 0;
        undone = 0;
        held = false;
    }

    /** Halves the memory that history may take. */
    void shortOfMemory() {
        maxKilobytes /= 2;
        window = Math.min(window, maxWindow());
    }
}
