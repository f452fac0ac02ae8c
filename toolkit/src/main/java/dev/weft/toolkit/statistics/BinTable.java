package dev.weft.toolkit.statistics;

import dev.weft.toolkit.internal.Frozen;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A distribution from data: bins in rising order, each with a chance that is spread evenly over it. A bin with no width is one value.
 * It is drawn from by inversion, so a draw takes one number and rises with it, as common random numbers need.
 */
final class BinTable {
    private final int bins;
    private final Frozen lows;
    private final Frozen highs;

    /** The chance of all bins before each, and then 1. */
    private final Frozen before;

    private final double mean;

    private BinTable(String name, double[] lows, double[] highs, double[] weights) {
        bins = weights.length;
        double[] sums = new double[bins + 1];
        for (int bin = 0; bin < bins; bin++) {
            sums[bin + 1] = sums[bin] + weights[bin];
        }
        double total = sums[bins];
        if (total == 0) {
            throw new IllegalArgumentException(name + ": all weights are 0");
        } else if (Double.isInfinite(total) || Double.isInfinite(highs[bins - 1] - lows[0])) {
            throw new IllegalArgumentException(
                    name + ": the sum of the weights or the range of the values is too large");
        }
        double moment = 0;
        for (int bin = 0; bin < bins; bin++) {
            moment += weights[bin] / total * (lows[bin] + (highs[bin] - lows[bin]) / 2);
            sums[bin + 1] /= total;
        }
        mean = moment;
        this.lows = Frozen.of(lows);
        this.highs = Arrays.equals(lows, highs) ? this.lows : Frozen.of(highs);
        before = Frozen.of(sums);
    }

    static BinTable points(String name, double[] observations) {
        double[] sorted = sorted(name, observations, 1);
        return new BinTable(name, sorted, sorted, ones(sorted.length));
    }

    static BinTable points(String name, double[] values, double[] weights) {
        Inputs.requireFinite(name, "values", values, 1);
        Inputs.requireNotNegative(name, "weights", weights);
        if (values.length != weights.length) {
            throw new IllegalArgumentException(
                    name + ": there are " + values.length + " values and " + weights.length + " weights");
        }
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> values[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = inOrder(values, order);
        return new BinTable(name, sorted, sorted, inOrder(weights, order));
    }

    static BinTable between(String name, double[] observations) {
        double[] sorted = sorted(name, observations, 2);
        return withEdges(name, sorted, ones(sorted.length - 1));
    }

    static BinTable bins(String name, double[] edges, double[] weights) {
        Inputs.requireRising(name, "edges", edges);
        Inputs.requireNotNegative(name, "weights", weights);
        if (edges.length != weights.length + 1) {
            throw new IllegalArgumentException(name + ": " + weights.length + " weights need " + (weights.length + 1)
                    + " edges, not " + edges.length);
        }
        return withEdges(name, edges, weights);
    }

    private static BinTable withEdges(String name, double[] edges, double[] weights) {
        return new BinTable(
                name, Arrays.copyOf(edges, weights.length), Arrays.copyOfRange(edges, 1, edges.length), weights);
    }

    private static double[] sorted(String name, double[] observations, int fewest) {
        Inputs.requireFinite(name, "observations", observations, fewest);
        double[] sorted = observations.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    private static double[] inOrder(double[] numbers, int[] order) {
        return Arrays.stream(order).mapToDouble(index -> numbers[index]).toArray();
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Inverts the distribution function, at a chance from 0 up to but not including 1. */
    double quantile(double chance) {
        int bin = Inputs.lastAtOrBelow(before, bins, chance);
        double start = before.doubleAt(bin);
        double share = (chance - start) / (before.doubleAt(bin + 1) - start);
        double low = lows.doubleAt(bin);
        double high = highs.doubleAt(bin);
        return Math.min(high, low + share * (high - low));
    }

    double cumulativeProbability(double x) {
        int bin = Inputs.lastAtOrBelow(lows, bins, x);
        if (bin < 0) {
            return Double.isNaN(x) ? x : 0;
        }
        double low = lows.doubleAt(bin);
        double high = highs.doubleAt(bin);
        double start = before.doubleAt(bin);
        double end = before.doubleAt(bin + 1);
        return x >= high ? end : start + (end - start) * ((x - low) / (high - low));
    }

    double mean() {
        return mean;
    }
}
