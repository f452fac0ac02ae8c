package dev.weft.toolkit.statistics;

import java.util.Arrays;

/** A series in equal batches. When there are twice {@code fewest} of them, neighbours are joined. */
final class BatchSums {
    private static final int FIRST_ROOM = 10;

    /** Joined and new batches of equal values are summed in different orders, which can part their means by this share. */
    private static final double ROUNDING = 1e-9;

    private final int fewest;

    /** It grows as needed, since a model may have very many series that stay short. */
    private double[] sums = new double[FIRST_ROOM];

    private int batches;
    private long batchSize = 1;
    private double openSum;
    private long openCount;

    BatchSums(int fewest) {
        this.fewest = fewest;
    }

    void add(double value) {
        openSum += value;
        if (++openCount == batchSize) {
            closeBatch();
        }
    }

    private void closeBatch() {
        if (batches == sums.length) {
            sums = Arrays.copyOf(sums, 2 * batches);
        }
        sums[batches++] = openSum;
        openSum = 0;
        openCount = 0;
        if (batches == 2 * fewest) {
            for (int batch = 0; batch < fewest; batch++) {
                sums[batch] = sums[2 * batch] + sums[2 * batch + 1];
            }
            batches = fewest;
            batchSize *= 2;
        }
    }

    void reset() {
        batches = 0;
        batchSize = 1;
        openSum = 0;
        openCount = 0;
    }

    long count() {
        return batches * batchSize + openCount;
    }

    /** Returns a tally of the full batches' means. */
    Tally means() {
        Tally means = new Tally();
        for (int batch = 0; batch < batches; batch++) {
            means.add(sums[batch] / (double) batchSize);
        }
        return means;
    }

    /**
     * Returns the correlation of neighbouring batches' means, from von Neumann's ratio of successive differences to the variance,
     * which a trend also raises. It is 0 if they do not vary.
     */
    double correlation() {
        Tally means = means();
        if (!(means.standardDeviation() > ROUNDING * Math.abs(means.mean()))) {
            return 0;
        }
        double squares = 0;
        for (int batch = 1; batch < batches; batch++) {
            double step = (sums[batch] - sums[batch - 1]) / (double) batchSize;
            squares += step * step;
        }
        return 1 - squares / (2 * (batches - 1) * means.variance());
    }
}
