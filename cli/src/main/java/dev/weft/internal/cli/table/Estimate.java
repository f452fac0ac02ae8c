package dev.weft.internal.cli.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The mean of {@code count} independent values, with Student's 95% confidence interval.
 *
 * @param halfWidth not finite for fewer than two values, or if one is infinite
 */
public record Estimate(int count, double mean, double halfWidth) {
    private static final double UPPER_QUANTILE = 0.975;
    private static final MathContext WIDTH_DIGITS = new MathContext(3);
    private static final MathContext EXACT_DIGITS = new MathContext(10);
    private static final int LONGEST_PLAIN = 20;

    /** Leaves out NaN, which stands for no value. */
    static Estimate of(double... observed) {
        double[] values =
                Arrays.stream(observed).filter(value -> !Double.isNaN(value)).toArray();
        double mean = Mean.of(values).getAsDouble();
        if (values.length < 2) {
            return new Estimate(values.length, mean, Double.NaN);
        }
        double t = TDistribution.of(values.length - 1).inverseCumulativeProbability(UPPER_QUANTILE);
        return new Estimate(
                values.length, mean, t * StandardDeviation.of(values).getAsDouble() / Math.sqrt(values.length));
    }

    public String meanText() {
        return count == 0 ? "none" : rounded(mean);
    }

    public String intervalText() {
        if (count < 2) {
            return "needs two values";
        }
        return Double.isFinite(halfWidth)
                ? rounded(mean - halfWidth) + " to " + rounded(mean + halfWidth)
                : "unbounded";
    }

    /** Keeps the digits that the interval gives a meaning. */
    private String rounded(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number = BigDecimal.valueOf(value);
        if (halfWidth > 0 && Double.isFinite(halfWidth)) {
            int scale = new BigDecimal(halfWidth).round(WIDTH_DIGITS).scale();
            number = number.setScale(Math.max(0, scale), RoundingMode.HALF_EVEN);
        } else if (value != Math.rint(value)) {
            number = number.round(EXACT_DIGITS).stripTrailingZeros();
        } else {
            number = number.stripTrailingZeros();
        }
        String plain = number.toPlainString();
        return plain.length() <= LONGEST_PLAIN
                ? plain
                : number.stripTrailingZeros().toString();
    }
}
