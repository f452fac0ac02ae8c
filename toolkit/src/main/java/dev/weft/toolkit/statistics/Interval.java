package dev.weft.toolkit.statistics;

import java.util.Locale;

/** A confidence interval for a mean. With too few observations to tell, the half-width is infinite. */
public record Interval(double mean, double halfWidth) {
    public double low() {
        return mean - halfWidth;
    }

    public double high() {
        return mean + halfWidth;
    }

    public boolean contains(double value) {
        return value >= low() && value <= high();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.6g +/- %.3g", mean, halfWidth);
    }
}
