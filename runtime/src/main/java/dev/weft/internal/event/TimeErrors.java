package dev.weft.internal.event;

/** Says what is wrong with a time. */
public final class TimeErrors {
    private TimeErrors() {}

    /** Describes a delay that is negative, NaN or infinite. */
    public static String badDelay(double delay) {
        return Double.isFinite(delay)
                ? "delay " + delay + " is negative, so it lies in the past"
                : notFinite("delay", delay);
    }

    /** Describes a time that is before {@code now}, NaN or infinite. */
    public static String badTime(double time, double now) {
        return Double.isFinite(time) ? "time " + time + " is in the past: it is now " + now : notFinite("time", time);
    }

    private static String notFinite(String what, double value) {
        return Double.isNaN(value) ? what + " is NaN" : what + " is infinite (" + value + ")";
    }
}
