package dev.weft.internal.timewarp.tuning;

/** Estimates how much wall time a simulation has left, from the pace of its simulated time. The coordinator owns it. */
public final class RunForecast {
    private double limit;
    private boolean sliced;
    private long elapsedNanos;

    /** Simulated time a nanosecond, as a mean of the last few reviews. */
    private double pace;

    /** Takes the time at which a run is to end, which may be infinite. */
    public void runStarts(double limitTime) {
        // A run that is longer than all before it follows a warm-up, and is likely to be the last.
        sliced = limitTime <= 2 * limit;
        limit = limitTime;
    }

    /** Whether the estimate is more than a guess. */
    public boolean knowsEnd() {
        return !sliced && Double.isFinite(limit) && pace > 0;
    }

    /** Takes the simulated time that passed in some wall time, and returns the estimate. */
    public double advanced(double fromTime, double toTime, long nanos) {
        double latest = Math.max(0, toTime - fromTime) / (1.0 + nanos);
        pace = pace == 0 ? latest : (pace + latest) / 2;
        elapsedNanos += nanos;
        // What has no known end, or comes in slices, is taken to be a third of the way through.
        double guess = 2.0 * elapsedNanos;
        if (Double.isInfinite(limit) || pace == 0) {
            return guess;
        }
        return Math.max((limit - toTime) / pace, sliced ? guess : 0);
    }
}
