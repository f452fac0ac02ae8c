package dev.weft.internal.monitor.progress;

import dev.weft.internal.stats.ProgressSnapshot;
import org.jspecify.annotations.Nullable;

/** The progress line of one run. A timer updates it, and any thread may end it. */
public final class ProgressLine {
    /** A shorter run shows nothing. */
    private static final long QUIET_NANOS = 1_000_000_000;

    private final StatusLine screen;
    private final long startNanos = System.nanoTime();
    private final ProgressSnapshot start;
    private final double limit;
    private final double doneAtStart;
    private @Nullable ProgressText meter;
    private boolean ended;

    /** Follows a run whose {@code limit} may be infinite. */
    public ProgressLine(StatusLine screen, ProgressSnapshot start, double limit, double doneShare) {
        this.screen = screen;
        this.start = start;
        this.limit = limit;
        doneAtStart = doneShare;
    }

    /** Takes a reading, and the share of the processes that have called {@code Sim.done()}. */
    public void update(ProgressSnapshot reading, double doneShare) {
        long nowNanos = System.nanoTime();
        if (nowNanos - startNanos >= QUIET_NANOS && claim()) {
            meter = meter != null ? meter : new ProgressText(startNanos, start, limit, doneAtStart);
            screen.draw(this, meter.line(nowNanos, reading, doneShare, screen.room()));
        }
    }

    private synchronized boolean claim() {
        return !ended && screen.claim(this);
    }

    /** Erases the line for good. */
    public synchronized void end() {
        ended = true;
        screen.release(this);
    }
}
