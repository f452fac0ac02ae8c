package dev.weft.toolkit.statistics;

import java.util.Locale;
import java.util.function.Function;

/**
 * The count, mean, spread and range of some observations, by Welford's method. All processes may add to one, or each to its own, to be
 * merged after the run. A figure that needs more observations than there are is NaN.
 */
public final class Tally {
    private long count;
    private double sum;
    private double mean;
    private double squares;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    /** Returns a new tally of all that the owners' tallies have seen. */
    public static <T> Tally merge(Iterable<? extends T> owners, Function<? super T, Tally> tally) {
        Tally all = new Tally();
        for (T owner : owners) {
            all.addAll(tally.apply(owner));
        }
        return all;
    }

    /**
     * Adds an observation.
     *
     * @throws IllegalArgumentException if it is NaN or infinite
     */
    public void add(double value) {
        double step = finite(value) - mean;
        count++;
        sum += value;
        mean += step / (double) count;
        squares += step * (value - mean);
        min = Math.min(min, value);
        max = Math.max(max, value);
    }

    /** Adds all that {@code other} has seen, by the formula of Chan, Golub and LeVeque. */
    public void addAll(Tally other) {
        if (other.count > 0) {
            double step = other.mean - mean;
            double share = (double) other.count / (double) (count + other.count);
            squares += other.squares + (double) count * share * step * step;
            mean += step * share;
            count += other.count;
            sum += other.sum;
            min = Math.min(min, other.min);
            max = Math.max(max, other.max);
        }
    }

    /** Forgets everything, as at the end of a warm-up. */
    public void reset() {
        count = 0;
        sum = 0;
        mean = 0;
        squares = 0;
        min = Double.POSITIVE_INFINITY;
        max = Double.NEGATIVE_INFINITY;
    }

    public long count() {
        return count;
    }

    /** Returns the sum, which for whole numbers is exact up to 2<sup>53</sup>. */
    public double sum() {
        return sum;
    }

    public double mean() {
        return count > 0 ? mean : Double.NaN;
    }

    /** Returns the sample variance, which divides by one less than the count. */
    public double variance() {
        return count > 1 ? squares / (double) (count - 1) : Double.NaN;
    }

    public double standardDeviation() {
        return Math.sqrt(variance());
    }

    public double min() {
        return count > 0 ? min : Double.NaN;
    }

    public double max() {
        return count > 0 ? max : Double.NaN;
    }

    /**
     * Returns Student's interval for the mean. It holds only for independent observations, such as one from each
     * replication. Successive waits in a queue are not: use {@link BatchMeans} for those.
     *
     * @param level between 0 and 1, such as 0.95
     */
    public Interval confidenceInterval(double level) {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException(
                    "a confidence level lies between 0 and 1, as 0.95 does, and not " + level);
        } else if (count < 2) {
            return new Interval(mean(), Double.POSITIVE_INFINITY);
        }
        double quantile = Sampling.studentQuantile(count - 1, (1 - level) / 2);
        return new Interval(mean, quantile * Math.sqrt(variance() / (double) count));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "count %d, mean %.6g, deviation %.6g, from %.6g to %.6g",
                count,
                mean(),
                standardDeviation(),
                min(),
                max());
    }

    static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("an observation cannot be " + value);
        }
        return value;
    }
}
