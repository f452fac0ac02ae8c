package dev.weft.toolkit.statistics;

/**
 * A confidence interval for the mean of one long series whose neighbouring values are correlated, such as a queue's
 * waits. The series is cut into 20 to 39 equal batches, whose means are nearly independent once a batch is much longer
 * than the series' memory. Batches double as the series grows, so the space is fixed.
 */
public final class BatchMeans {
    private static final int FEWEST = 20;

    private final double[] sums = new double[2 * FEWEST];
    private int batches;
    private long batchSize = 1;
    private double openSum;
    private long openCount;

    /**
     * Adds the next observation.
     *
     * @throws IllegalArgumentException if it is NaN or infinite
     */
    public void add(double value) {
        openSum += Tally.finite(value);
        if (++openCount == batchSize) {
            sums[batches++] = openSum;
            openSum = 0;
            openCount = 0;
        }
        if (batches == 2 * FEWEST) {
            for (int batch = 0; batch < FEWEST; batch++) {
                sums[batch] = sums[2 * batch] + sums[2 * batch + 1];
            }
            batches = FEWEST;
            batchSize *= 2;
        }
    }

    /** Forgets everything, as at the end of a warm-up. */
    public void reset() {
        batches = 0;
        batchSize = 1;
        openSum = 0;
        openCount = 0;
    }

    public long count() {
        return batches * batchSize + openCount;
    }

    /**
     * Returns the interval from the full batches, which leave out less than a twentieth of the series.
     *
     * @param level between 0 and 1, such as 0.95
     */
    public Interval confidenceInterval(double level) {
        Tally means = new Tally();
        for (int batch = 0; batch < batches; batch++) {
            means.add(sums[batch] / (double) batchSize);
        }
        return means.confidenceInterval(level);
    }
}
