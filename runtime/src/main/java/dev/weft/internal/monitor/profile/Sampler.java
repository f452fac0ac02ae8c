package dev.weft.internal.monitor.profile;

import dev.weft.internal.jit.Isolated;
import java.util.SplittableRandom;

/**
 * Picks about one occurrence in each interval of wall time, and reads the clock only for those. The gaps are random, so
 * that a model whose processes take turns is not always caught at the same one. One thread uses it.
 */
@Isolated
public final class Sampler {
    /** So many are picked at first, for the sake of a short run. */
    private static final int FREE_PICKS = 32;

    private static final int MAX_STRIDE = 1 << 16;

    private final long intervalNanos;
    private final SplittableRandom random = new SplittableRandom(1);
    private long picks;
    private long pickedNanos;
    private long passed;
    private int stride = 1;
    private int spacing = 1;

    public Sampler(long intervalNanos) {
        this.intervalNanos = intervalNanos;
    }

    /** Counts occurrences, and returns whether one should be picked. */
    public boolean pass(int count) {
        passed += count;
        return passed >= spacing;
    }

    /** Picks the present occurrence, and returns how many it stands for. */
    public long pick(long nowNanos) {
        long weight = Math.max(1, passed);
        double strideNanos = (double) (nowNanos - pickedNanos) * stride / weight;
        if (++picks > FREE_PICKS && strideNanos < intervalNanos / 2.0) {
            stride = Math.min(MAX_STRIDE, 2 * stride);
        } else if (strideNanos > 2.0 * intervalNanos) {
            stride = Math.max(1, stride / 2);
        }
        pickedNanos = nowNanos;
        passed = 0;
        spacing = 1 + random.nextInt(2 * stride - 1);
        return weight;
    }

    /** The occurrences from the last pick to the next. */
    public int gap() {
        return spacing;
    }
}
