package dev.weft.internal.cluster.coordination;

import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.timewarp.spi.WorkDone;

/**
 * Turns the totals that the nodes report with each round of GVT into what they have done since the last look. The
 * coordinator owns it.
 */
final class ClusterLoadMeter {
    private final long[] usefulNanos;
    private final long[] usefulBefore;
    private long committedBefore;
    private long takenNanos;

    /** @param usefulNanos each node's total, which others keep up to date */
    ClusterLoadMeter(long[] usefulNanos, long nowNanos) {
        this.usefulNanos = usefulNanos;
        usefulBefore = usefulNanos.clone();
        takenNanos = nowNanos;
    }

    /** The nodes do not report what they undo, which only shows as less useful time. */
    WorkDone take(ProgressSnapshot progress, long nowNanos) {
        double[] useful = new double[usefulNanos.length];
        for (int node = 0; node < useful.length; node++) {
            long total = usefulNanos[node];
            useful[node] = (double) (total - usefulBefore[node]);
            usefulBefore[node] = total;
        }
        long committed = Math.max(0, progress.committed() - committedBefore);
        long nanos = nowNanos - takenNanos;
        committedBefore = progress.committed();
        takenNanos = nowNanos;
        return new WorkDone(nanos, committed, committed, useful, 0, progress.time());
    }
}
