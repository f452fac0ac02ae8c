package dev.weft.internal.monitor.estimate;

/** A time in which events are tracked, or are not. The JIT compiler starts over with each, so only its later part gives a rate. */
final class Stint {
    private static final double BUSY_COMPILER = 0.3;
    private static final double LEAST_COLD_NANOS = 0.3e9;
    private static final double MOST_COLD_NANOS = 6e9;

    /** Models change, so older events fade from the rate over about this time. */
    private static final double MEMORY_NANOS = 3e9;

    private double compilerShare = 1;
    private double coldNanos;
    private double warmNanos;
    private double recentNanos;
    private double recentEvents;

    /** Takes some events and their time, and the share of it in which the compiler worked. */
    void add(double nanos, long events, double compiling) {
        compilerShare = (compilerShare + Math.min(1, compiling)) / 2;
        boolean wasWarm = isWarm();
        if (wasWarm
                || coldNanos >= MOST_COLD_NANOS
                || (coldNanos >= LEAST_COLD_NANOS && compilerShare < BUSY_COMPILER)) {
            warmNanos += nanos;
        } else {
            coldNanos += nanos;
        }
        double kept = wasWarm ? Math.exp(-nanos / MEMORY_NANOS) : 0;
        recentNanos = kept * recentNanos + nanos;
        recentEvents = kept * recentEvents + events;
    }

    boolean isWarm() {
        return warmNanos > 0;
    }

    double coldNanos() {
        return coldNanos;
    }

    double warmNanos() {
        return warmNanos;
    }

    double nanosPerEvent() {
        return recentNanos / Math.max(1, recentEvents);
    }
}
