package dev.weft.toolkit.queueing;

import dev.weft.toolkit.statistics.BatchMeans;
import dev.weft.toolkit.statistics.Interval;
import dev.weft.toolkit.statistics.Tally;

/**
 * The figures of one queue, from the end of the warm-up to the time that the simulation has reached. They can be read in an event, in
 * an observer and between runs. What joined the queue during the warm-up counts in its length, but not in the waiting times or as
 * reneged.
 */
public final class QueueStatistics {
    private final QueueOwner owner;
    private final Level length;
    private final Tally waits = new Tally();
    private final BatchMeans batches = new BatchMeans();
    private long reneged;

    QueueStatistics(QueueOwner owner) {
        this.owner = owner;
        length = new Level(owner.now());
    }

    /** Returns how many are waiting now, also during the warm-up. */
    public int length() {
        return length.value();
    }

    /** Returns the time-weighted mean of the length, or NaN if no time has passed since the warm-up. */
    public double meanLength() {
        return length.mean(owner.now());
    }

    /** Returns the greatest length, or 0 during the warm-up. */
    public int maxLength() {
        return length.max(owner.now());
    }

    /**
     * Returns a new tally of the waits that have ended, with 0 for each that did not have to wait, and without those that reneged. Waits are
     * correlated, so take an interval from {@link #waitingTimeInterval}, and not from the tally.
     */
    public Tally waitingTime() {
        Tally copy = new Tally();
        copy.addAll(waits);
        return copy;
    }

    /**
     * Returns a confidence interval for the mean waiting time, by {@linkplain BatchMeans batch means}, which say on
     * standard error if the run is too short for it.
     *
     * @param level between 0 and 1, such as 0.95
     */
    public Interval waitingTimeInterval(double level) {
        return batches.confidenceInterval(level);
    }

    /** Whether the waits are {@linkplain BatchMeans#isTooShort too few} for {@link #waitingTimeInterval} to be trusted. */
    public boolean isTooShort() {
        return batches.isTooShort();
    }

    /** Returns how many have left the queue by {@link QueueRequest#cancel}. */
    public long reneged() {
        return reneged;
    }

    void warmUpUntil(double time) {
        double now = owner.now();
        if (!(time >= now && time <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "a warm-up must end at a finite time, no earlier than the present " + now + ", and not at " + time);
        }
        length.restartAt(time);
        waits.reset();
        batches.reset();
        reneged = 0;
    }

    double startTime() {
        return length.startTime();
    }

    void recordLength(int waiting, double now) {
        length.set(waiting, now);
    }

    void recordWait(double joinTime, double now) {
        if (joinTime >= length.startTime()) {
            waits.add(now - joinTime);
            batches.add(now - joinTime);
        }
    }

    void recordReneging(double joinTime) {
        if (joinTime >= length.startTime()) {
            reneged++;
        }
    }
}
