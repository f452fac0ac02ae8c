package dev.weft.toolkit.statistics;

import java.util.random.RandomGenerator;

/** The rate of a Poisson process over time, with a way to draw from it. */
interface RateFunction {
    double at(double time);

    /** Returns the first arrival after {@code time}. If there is none before {@code endTime}, it may return any time from that on. */
    double nextAfter(double time, double endTime, RandomGenerator random);

    /** Draws by inversion, with the same bits on every JDK. */
    static double unitExponential(RandomGenerator random) {
        return -StrictMath.log(1 - uniform(random));
    }

    /** Draws from 0 up to but not including 1. */
    static double uniform(RandomGenerator random) {
        return (double) (random.nextLong() >>> 11) * 0x1p-53;
    }
}
