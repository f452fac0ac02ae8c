package dev.weft.internal.verify;

/**
 * The part of one simulation that a trace looks at closely. The JVM halts at its end.
 *
 * @param simulation counts the JVM's simulations from 0, in the order in which they are made
 * @param after the number of events before the window
 * @param afterTime the time of the last of those
 * @param last the number of the last event in the window, counting from 1
 * @param step the events between two digests of the whole state, or {@link #EACH_EVENT}
 */
public record TraceWindow(int simulation, long after, double afterTime, long last, long step) {
    /** The step at which each event digests its own process, and the whole state is never digested. */
    public static final long EACH_EVENT = 0;

    static TraceWindow parse(String text) {
        String[] parts = text.split(",", -1);
        return new TraceWindow(
                Integer.parseInt(parts[0]),
                Long.parseLong(parts[1]),
                Double.parseDouble(parts[2]),
                Long.parseLong(parts[3]),
                Long.parseLong(parts[4]));
    }

    /** Returns the value of the property {@link TraceRecorder#WINDOW}. */
    public String format() {
        return simulation + "," + after + "," + afterTime + "," + last + "," + step;
    }
}
