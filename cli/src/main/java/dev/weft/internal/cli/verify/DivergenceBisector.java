package dev.weft.internal.cli.verify;

import dev.weft.internal.verify.TraceWindow;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Runs two variants again and again, each time looking more closely at where they part. */
record DivergenceBisector(TraceRunner traceRunner, Comparison comparison, Variant expected, Variant actual) {
    private static final long MOST_EVENTS_IN_DETAIL = 4096;
    private static final long PARTS = 64;

    /**
     * A race does not strike at the same event twice, and an undone write that stays behind shows before the event that
     * made it. So the detailed pass looks this many events further.
     */
    private static final long SLACK = 50_000;

    private static final int ATTEMPTS = 3;

    /** Returns the first event that differs, or the narrowest span found if the difference does not come again. */
    Difference narrow(Difference rough) throws IOException, InterruptedException {
        Difference known = rough;
        while (known.last() - known.after() > MOST_EVENTS_IN_DETAIL) {
            long step = (known.last() - known.after()) / PARTS + 1;
            Difference finer = look(known, known.after() + PARTS * step, step);
            if (finer == null) {
                break;
            }
            known = finer;
        }
        for (int attempt = 0; attempt < ATTEMPTS && known.after() < known.last(); attempt++) {
            Difference exact = look(known, known.last() + SLACK, TraceWindow.EACH_EVENT);
            if (exact != null) {
                return exact;
            }
        }
        return known;
    }

    private @Nullable Difference look(Difference known, long last, long step) throws IOException, InterruptedException {
        TraceWindow window = new TraceWindow(known.simulation(), known.after(), known.afterTime(), last, step);
        Recording ours = traceRunner.record(expected, window);
        Recording theirs = traceRunner.record(actual, window);
        // Where the whole runs had the same events, a shorter trace has only used up its budget sooner.
        Difference found = comparison.first(ours, theirs, window, !known.sameEvents());
        traceRunner.discard(ours);
        traceRunner.discard(theirs);
        return found;
    }
}
