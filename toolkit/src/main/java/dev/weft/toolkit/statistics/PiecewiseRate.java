package dev.weft.toolkit.statistics;

import dev.weft.toolkit.internal.Frozen;
import java.util.random.RandomGenerator;

/** A rate that is constant between given times. An arrival is where its integral has grown by an exponential draw. */
final class PiecewiseRate implements RateFunction {
    private final int pieces;
    private final Frozen startTimes;
    private final Frozen rates;

    /** The expected number of arrivals before each piece. */
    private final Frozen before;

    /** Infinite if the last piece goes on for ever. */
    private final double period;

    private final double perPeriod;

    PiecewiseRate(String name, double[] startTimes, double[] rates, double period) {
        Inputs.requireNotNegative(name, "rates", rates);
        Inputs.requireRising(name, "startTimes", startTimes);
        Inputs.requireNotNegative(name, "startTimes", startTimes);
        pieces = rates.length;
        if (startTimes.length != pieces) {
            throw new IllegalArgumentException(
                    name + ": there are " + startTimes.length + " start times and " + pieces + " rates");
        } else if (!(period > startTimes[pieces - 1])) {
            throw new IllegalArgumentException(
                    name + ": the period " + period + " must be above the last start time, " + startTimes[pieces - 1]);
        }
        double[] sums = new double[pieces];
        for (int piece = 1; piece < pieces; piece++) {
            sums[piece] = sums[piece - 1] + rates[piece - 1] * (startTimes[piece] - startTimes[piece - 1]);
        }
        perPeriod = sums[pieces - 1]
                + (Double.isFinite(period) ? rates[pieces - 1] * (period - startTimes[pieces - 1]) : 0);
        if (Double.isInfinite(perPeriod)) {
            throw new IllegalArgumentException(name + ": the expected number of arrivals is too large");
        }
        this.startTimes = Frozen.of(startTimes);
        this.rates = Frozen.of(rates);
        this.period = period;
        before = Frozen.of(sums);
    }

    @Override
    public double at(double time) {
        int piece = Inputs.lastAtOrBelow(startTimes, pieces, time % period);
        return piece < 0 ? 0 : rates.doubleAt(piece);
    }

    @Override
    public double nextAfter(double time, double endTime, RandomGenerator random) {
        double offset = time % period;
        double expected = expectedBefore(offset) + RateFunction.unitExponential(random);
        if (Double.isInfinite(period)) {
            return timeOf(expected);
        } else if (perPeriod == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double rest = expected % perPeriod;
        double periods = Math.rint((time - offset) / period) + Math.rint((expected - rest) / perPeriod);
        return periods * period + timeOf(rest);
    }

    private double expectedBefore(double offset) {
        int piece = Inputs.lastAtOrBelow(startTimes, pieces, offset);
        return piece < 0 ? 0 : before.doubleAt(piece) + rates.doubleAt(piece) * (offset - startTimes.doubleAt(piece));
    }

    /** The search passes over pieces whose rate is 0, unless one is the last. */
    private double timeOf(double expected) {
        int piece = Inputs.lastAtOrBelow(before, pieces, expected);
        double rate = rates.doubleAt(piece);
        return rate == 0
                ? Double.POSITIVE_INFINITY
                : startTimes.doubleAt(piece) + (expected - before.doubleAt(piece)) / rate;
    }
}
