package dev.weft.internal.cli.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A linear axis from {@code low} to {@code high}, which are multiples of a round {@code step}. */
record Axis(double low, double high, double step) {
    private static final int STEPS = 5;
    private static final int LONGEST_PLAIN = 9;
    private static final double LARGEST = 1e300;
    private static final double FINEST_SHARE = 1e-9;

    static Axis covering(double least, double most) {
        double from = Math.max(-LARGEST, Math.min(LARGEST, least));
        double to = Math.max(-LARGEST, Math.min(LARGEST, most));
        double size = Math.max(Math.abs(from), Math.abs(to));
        if (to - from <= Math.max(size * FINEST_SHARE, 1 / LARGEST)) {
            double margin = size < 1 / LARGEST ? 1 : size / 10;
            from -= margin;
            to += margin;
        }
        double rough = (to - from) / STEPS;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
        return new Axis(Math.floor(from / step) * step, Math.ceil(to / step) * step, step);
    }

    /** From 0 at the low end to 1 at the high one. */
    double share(double value) {
        return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }

    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        for (long i = Math.round(low / step); i <= Math.round(high / step); i++) {
            ticks.add((double) i * step);
        }
        return ticks;
    }

    static String label(double tick) {
        BigDecimal number = new BigDecimal(tick, new MathContext(12)).stripTrailingZeros();
        return number.toPlainString().length() <= LONGEST_PLAIN ? number.toPlainString() : number.toString();
    }
}
