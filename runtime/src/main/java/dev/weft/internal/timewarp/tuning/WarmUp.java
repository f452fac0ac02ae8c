package dev.weft.internal.timewarp.tuning;

/**
 * Follows the workers or one thread from a change of the barriers on. A rate says little until the JIT compiler is quiet, and
 * how long that takes differs too much between models and machines to be known in advance.
 */
final class WarmUp {
    /** While the compiler works for this share of the time, the code has yet to reach its rate. */
    private static final double BUSY_COMPILER = 0.4;

    /** A busy host can halve a rate for several seconds. */
    private static final long STEADY_NANOS = 8_000_000_000L;

    private final long leastNanos;
    private final long mostNanos;
    private double compilerShare = 1;
    private long nanos;
    private long compiledNanos;
    private double recentRate;
    private long warmNanos;
    private double warmEvents;
    private double steadyRate;

    WarmUp(long leastNanos, long mostNanos) {
        this.leastNanos = leastNanos;
        this.mostNanos = mostNanos;
    }

    void add(long reviewNanos, double rate, long compilerNanos) {
        compilerShare = (compilerShare + compilerNanos / (1.0 + reviewNanos)) / 2;
        recentRate = nanos == 0 ? rate : (recentRate + rate) / 2;
        nanos += reviewNanos;
        compiledNanos += compilerNanos;
        if (isOver() || nanos >= mostNanos || (nanos >= leastNanos && compilerShare < BUSY_COMPILER)) {
            warmNanos += reviewNanos;
            warmEvents += rate * reviewNanos;
            steadyRate += (rate - steadyRate) * reviewNanos / (1.0 + Math.min(warmNanos, STEADY_NANOS));
        }
    }

    /** The mean rate of the last several seconds since the warm-up ended. */
    double steadyRate() {
        return steadyRate;
    }

    boolean isOver() {
        return warmNanos > 0;
    }

    boolean isCompilerBusy() {
        return compilerShare >= BUSY_COMPILER;
    }

    long nanos() {
        return nanos;
    }

    /** How much of {@link #nanos} the compiler worked. */
    long compilerNanos() {
        return compiledNanos;
    }

    /** The time since the warm-up ended. */
    long warmNanos() {
        return warmNanos;
    }

    /** The mean rate of the last few reviews. */
    double recentRate() {
        return recentRate;
    }

    /** The mean rate since the warm-up ended. On a busy machine some review of many is nearly always lucky. */
    double warmRate() {
        return warmEvents / (1.0 + warmNanos);
    }
}
