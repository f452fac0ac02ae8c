package dev.weft.internal.state;

import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.jit.Isolated;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Gives one worker's events their {@link UpdateLog}, and reuses the numbers' arrays, as fresh memory costs far more. That worker's thread owns it. */
@Isolated
public final class UpdateLogs {
    private static final int MOST_KEPT = 128;

    private final Deque<FullLog> full = new ArrayDeque<>();
    private @Nullable UpdateLog current;
    private double latestTime;

    @SuppressWarnings("ArrayRecordComponent")
    private record FullLog(long[] words, double latestTime) {}

    /** Returns the log for an event at this time. */
    public UpdateLog openAt(double time, DeferredOwner owner) {
        UpdateLog log = current;
        if (log == null || log.isFull()) {
            log = replace(log, owner.settledTime);
        }
        latestTime = Math.max(latestTime, time);
        return log;
    }

    private UpdateLog replace(@Nullable UpdateLog old, double settledTime) {
        long[] words = old == null ? null : old.reusableWords();
        if (words != null && full.size() < MOST_KEPT) {
            full.add(new FullLog(words, latestTime));
        }
        boolean spent = !full.isEmpty() && full.getFirst().latestTime < settledTime;
        UpdateLog log = spent ? new UpdateLog(full.remove().words) : new UpdateLog();
        current = log;
        return log;
    }
}
