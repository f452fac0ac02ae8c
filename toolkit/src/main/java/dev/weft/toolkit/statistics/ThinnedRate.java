package dev.weft.toolkit.statistics;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Any bounded rate, by the thinning of Lewis and Shedler (1979): candidates come at the bound, and each is kept with the rate's share of it. */
record ThinnedRate(DoubleUnaryOperator rate, double maxRate) implements RateFunction {
    /** A rate that stays at 0 would keep the search going for ever. */
    private static final int MOST_CANDIDATES = 10_000_000;

    @Override
    public double at(double time) {
        double value = rate.applyAsDouble(time);
        if (!(value >= 0 && value <= maxRate)) {
            throw new IllegalStateException("the arrival rate at time " + time + " is " + value
                    + ", which is not from 0 to the given maximum, " + maxRate);
        }
        return value;
    }

    @Override
    public double nextAfter(double time, double endTime, RandomGenerator random) {
        double candidate = time;
        for (int tried = 0; tried < MOST_CANDIDATES; tried++) {
            candidate += RateFunction.unitExponential(random) / maxRate;
            if (candidate >= endTime || RateFunction.uniform(random) * maxRate < at(candidate)) {
                return candidate;
            }
        }
        throw new IllegalStateException("no arrival came from time " + time + " to " + candidate
                + ", in 10,000,000 tries at the maximum rate: if the arrivals end, say so with until(time);"
                + " otherwise give a closer maximum, or use Arrivals.piecewise");
    }
}
