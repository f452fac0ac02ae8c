package dev.weft.toolkit.statistics;

import java.util.Locale;

/**
 * A confidence interval for the mean of one long series whose neighbouring values are correlated, such as a queue's
 * waits. The series is cut into 20 to 39 equal batches, whose means are nearly independent once a batch is much longer
 * than the series' memory. Batches double as the series grows, so the space is bounded.
 *
 * <p>So few batches can look independent by chance. The test for correlation therefore cuts each into eight parts: if
 * those are only mildly correlated, whole batches hardly are.
 */
public final class BatchMeans {
    private static final int FEWEST = 20;
    private static final int FEWEST_PARTS = 8 * FEWEST;

    /** Five standard errors above 0 for independent parts. Where correlation dies away exponentially, it leaves about 0.03 between batches. */
    private static final double MOST_CORRELATION = 0.4;

    private final BatchSums batches = new BatchSums(FEWEST);
    private final BatchSums parts = new BatchSums(FEWEST_PARTS);
    private boolean warned;

    /**
     * Adds the next observation.
     *
     * @throws IllegalArgumentException if it is NaN or infinite
     */
    public void add(double value) {
        batches.add(Tally.finite(value));
        parts.add(value);
    }

    /** Forgets everything, as at the end of a warm-up. */
    public void reset() {
        batches.reset();
        parts.reset();
        warned = false;
    }

    public long count() {
        return batches.count();
    }

    /**
     * Whether the batches are correlated, so that the interval is likely to be too narrow, or there are fewer than the 160
     * observations that it takes to tell. It prints nothing.
     */
    public boolean isTooShort() {
        return count() < FEWEST_PARTS || parts.correlation() > MOST_CORRELATION;
    }

    /**
     * Returns the interval from the full batches, which leave out less than a twentieth of the series. The first time since a
     * {@link #reset} that it returns a finite interval from a series that {@link #isTooShort}, it says so on standard error.
     *
     * @param level between 0 and 1, such as 0.95
     */
    public Interval confidenceInterval(double level) {
        Interval interval = batches.means().confidenceInterval(level);
        if (!warned && Double.isFinite(interval.halfWidth()) && isTooShort()) {
            warned = true;
            System.err.println(warning(interval));
        }
        return interval;
    }

    private String warning(Interval interval) {
        String cause = count() < FEWEST_PARTS
                ? "are too few to test for correlation, which takes " + FEWEST_PARTS
                : String.format(
                        Locale.ROOT,
                        "give correlated batches (%.2f, where %.2f is allowed)",
                        parts.correlation(),
                        MOST_CORRELATION);
        return "weft: warning: the run is too short to trust the batch means interval " + interval + ": its " + count()
                + " observations " + cause + "; run longer, leave out a warm-up, or use replications";
    }
}
