package dev.weft.toolkit.statistics;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;

/** Counts observations in bins of equal width, each with its lower edge and without its upper, and those outside. */
public final class Histogram {
    private static final int MOST_BINS = 1_000_000;

    private final double low;
    private final double high;
    private final int bins;

    /** What lies below, the bins, and what lies above. */
    private final long[] counts;

    public Histogram(double low, double high, int bins) {
        if (!(low < high && Double.isFinite((high - low) * MOST_BINS))) {
            throw new IllegalArgumentException("a histogram cannot run from " + low + " to " + high);
        } else if (bins < 1 || bins > MOST_BINS) {
            throw new IllegalArgumentException("a histogram has from 1 to 1,000,000 bins, not " + bins);
        }
        this.low = low;
        this.high = high;
        this.bins = bins;
        counts = new long[bins + 2];
    }

    /**
     * Returns a new histogram of all that the owners' histograms have seen.
     *
     * @throws IllegalArgumentException if there is none, or their bins differ
     */
    public static <T> Histogram merge(Iterable<? extends T> owners, Function<? super T, Histogram> histogram) {
        Histogram all = null;
        for (T owner : owners) {
            Histogram one = histogram.apply(owner);
            all = all != null ? all : new Histogram(one.low, one.high, one.bins);
            all.addAll(one);
        }
        if (all == null) {
            throw new IllegalArgumentException("there is no histogram to merge");
        }
        return all;
    }

    /**
     * Adds an observation.
     *
     * @throws IllegalArgumentException if it is NaN or infinite
     */
    public void add(double value) {
        int bin = Tally.finite(value) < low ? -1 : bins;
        if (value >= low && value < high) {
            bin = Math.min(bins - 1, (int) ((value - low) * bins / (high - low)));
            // Rounding can put a value on the wrong side of the edge that is reported.
            bin += value < edge(bin) ? -1 : value >= edge(bin + 1) ? 1 : 0;
        }
        counts[bin + 1]++;
    }

    /**
     * Adds all that {@code other} has seen.
     *
     * @throws IllegalArgumentException if its bins differ
     */
    public void addAll(Histogram other) {
        if (other.low != low || other.high != high || other.bins != bins) {
            throw new IllegalArgumentException("cannot add " + other.shape() + " to " + shape());
        }
        for (int slot = 0; slot < counts.length; slot++) {
            counts[slot] += other.counts[slot];
        }
    }

    /** Forgets everything, as at the end of a warm-up. */
    public void reset() {
        Arrays.fill(counts, 0);
    }

    public int bins() {
        return bins;
    }

    /** Returns the lower edge of a bin, or with {@link #bins} the upper edge of the last. */
    public double edge(int bin) {
        return within(bin, bins) == bins ? high : low + (high - low) * bin / bins;
    }

    public long count(int bin) {
        return counts[within(bin, bins - 1) + 1];
    }

    /** Returns the number of all observations, with those outside the bins. */
    public long count() {
        long total = 0;
        for (long count : counts) {
            total += count;
        }
        return total;
    }

    public long below() {
        return counts[0];
    }

    public long above() {
        return counts[bins + 1];
    }

    /**
     * Estimates the value below which {@code share} of the observations lie, as if each bin's were spread evenly. It is
     * infinite if it falls outside the bins, and NaN with no observations.
     */
    public double quantile(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("a share lies from 0 to 1, and not at " + share);
        }
        double left = share * (double) count();
        for (int bin = -1; bin <= bins; bin++) {
            double count = (double) counts[bin + 1];
            if (count > 0 && left <= count) {
                return bin < 0
                        ? Double.NEGATIVE_INFINITY
                        : bin == bins ? Double.POSITIVE_INFINITY : edge(bin) + (high - low) / bins * left / count;
            }
            left -= count;
        }
        return Double.NaN;
    }

    /** Returns a line for each bin, between lines for what lies outside. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, "%12s below %-12.6g %d", "", low, below()));
        for (int bin = 0; bin < bins; bin++) {
            text.append(String.format(Locale.ROOT, "\n%12.6g to    %-12.6g %d", edge(bin), edge(bin + 1), count(bin)));
        }
        return text.append(String.format(Locale.ROOT, "\n%12.6g and above%10s%d", high, "", above()))
                .toString();
    }

    private int within(int bin, int last) {
        if (bin < 0 || bin > last) {
            throw new IndexOutOfBoundsException("there is no bin " + bin + " among " + shape());
        }
        return bin;
    }

    private String shape() {
        return bins + " bins from " + low + " to " + high;
    }
}
