package dev.weft.internal.timewarp.tuning;

/**
 * Tries half the workers when they are mostly idle or undone, and after a time that doubles tries more again. The
 * coordinator owns it.
 */
public final class WorkerCountTuner {
    private static final int FIRST_RETRY_REVIEWS = 10;

    /** Workers that are useful for less than this share of their time may do as well at half their number. */
    private static final double DOUBTFUL_SHARE = 0.4;

    /** Cores are only worth taking if they gain this much. */
    private static final double MARGIN = 1.05;

    private final int most;
    private int workers;

    /** The number before the last change and its rate, until the next review has judged that change; or 0. */
    private int formerWorkers;

    private double formerRate;
    private int retryReviews = FIRST_RETRY_REVIEWS;
    private int reviewsUntilRetry;
    private boolean fewerHaveWon;

    public WorkerCountTuner(int most) {
        this.most = most;
        workers = most;
    }

    /** The number to go on with. */
    public int workers() {
        return workers;
    }

    /** Whether fewer workers have ever been as fast as more. */
    public boolean fewerHaveWon() {
        return fewerHaveWon;
    }

    /** Returns whether the number changes. */
    public boolean review(SpeculationSample sample) {
        int before = workers;
        if (formerWorkers > 0) {
            judge(sample.rate());
        } else if (--reviewsUntilRetry < 0 && workers > 2 && sample.usefulCores() < DOUBTFUL_SHARE * workers) {
            tryWorkers((workers + 1) / 2, sample.rate());
        } else if (reviewsUntilRetry < -retryReviews && workers < most) {
            tryWorkers(Math.min(most, 2 * workers), sample.rate());
        }
        return workers != before;
    }

    private void judge(double rate) {
        boolean fewerWin = workers < formerWorkers ? rate * MARGIN > formerRate : formerRate * MARGIN > rate;
        boolean kept = fewerWin == workers < formerWorkers;
        fewerHaveWon |= fewerWin;
        workers = kept ? workers : formerWorkers;
        formerWorkers = 0;
        retryReviews *= kept ? 1 : 2;
        reviewsUntilRetry = kept ? 0 : retryReviews;
    }

    private void tryWorkers(int count, double rate) {
        formerWorkers = workers;
        formerRate = rate;
        workers = count;
    }
}
