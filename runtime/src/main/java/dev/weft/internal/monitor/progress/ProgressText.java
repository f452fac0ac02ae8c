package dev.weft.internal.monitor.progress;

import dev.weft.internal.stats.NumberText;
import dev.weft.internal.stats.ProgressSnapshot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Words the progress of one run. Rates are those of the last few seconds, as models have phases. */
final class ProgressText {
    private static final long WINDOW_NANOS = 5_000_000_000L;

    /** A run that would take longer was given its end time only as a formality. */
    private static final double MAX_LEFT_NANOS = 100 * 86_400e9;

    private record Mark(long nanos, ProgressSnapshot reading, double share) {}

    private final Mark first;
    private final double limit;
    private final Deque<Mark> marks = new ArrayDeque<>();

    /** @param limit the end time, which may be infinite */
    ProgressText(long startNanos, ProgressSnapshot start, double limit, double doneShare) {
        this.limit = limit;
        first = new Mark(startNanos, start, doneShare);
        marks.add(first);
    }

    /**
     * Returns a line of at most {@code room} characters, with the parts that matter most if not all fit.
     *
     * @param doneShare the share of the processes that have called {@code Sim.done()}
     */
    String line(long nowNanos, ProgressSnapshot reading, double doneShare, int room) {
        double start = first.reading.time();
        double timeShare = limit > start ? (reading.time() - start) / (limit - start) : 0;
        Mark now = new Mark(nowNanos, reading, Math.min(1, Math.max(timeShare, doneShare)));
        while (marks.size() > 1 && nowNanos - marks.getFirst().nanos > WINDOW_NANOS) {
            marks.removeFirst();
        }
        Mark before = marks.getFirst();
        marks.addLast(now);

        long committed = Math.max(0, reading.committed() - before.reading.committed());
        long executed = committed + Math.max(0, reading.undone() - before.reading.undone());
        List<String> parts = new ArrayList<>();
        parts.add("time " + NumberText.rounded(reading.time(), 5));
        if (Double.isFinite(limit) || doneShare > 0) {
            parts.add((int) (100 * now.share) + "%");
            Mark base = now.share > before.share ? before : first;
            double leftNanos = (1 - now.share) * (nowNanos - base.nanos) / (now.share - base.share);
            if (leftNanos >= 0 && leftNanos < MAX_LEFT_NANOS) {
                parts.add(NumberText.duration(Math.max(1, Math.ceil(leftNanos / 1e9)) * 1e9) + " left");
            }
        }
        parts.add(NumberText.brief(committed * 1e9 / Math.max(1, nowNanos - before.nanos)) + " events/s");
        parts.add("efficiency " + (executed == 0 ? 100 : 100 * committed / executed) + "%");
        return fit(parts, room);
    }

    private static String fit(List<String> parts, int room) {
        String line = "weft: " + String.join(" | ", parts);
        for (int kept = parts.size(); line.length() > room && kept > 0; kept--) {
            line = String.join(" | ", parts.subList(0, kept));
        }
        // Half a number would be a wrong one.
        return line.length() > room ? "" : line;
    }
}
