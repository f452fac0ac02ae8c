package dev.weft.benchmarks;

import java.util.Arrays;
import java.util.Locale;

/** The median and range of some measurements. */
record Spread(double median, double least, double most) {
    static Spread of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        return new Spread((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
    }

    /** Divides pair by pair, so that a slow spell of the machine cancels out. */
    static Spread ofRatios(double[] numerators, double[] denominators) {
        double[] ratios = new double[numerators.length];
        Arrays.setAll(ratios, i -> numerators[i] / denominators[i]);
        return of(ratios);
    }

    String text() {
        return String.format(Locale.ROOT, "%.3f (%.3f to %.3f)", median, least, most);
    }
}
