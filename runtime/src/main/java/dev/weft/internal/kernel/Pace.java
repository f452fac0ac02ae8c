package dev.weft.internal.kernel;

/** Times one worker's beats: the moments between events at which it exchanges mail and looks at GVT. */
final class Pace {
    private static final long BEAT_NANOS = 5_000;
    private static final long REPORT_NANOS = 25_000;
    private static final int MAX_EVENTS = 512;

    private int eventsPerBeat = 1;
    private long lastBeatNanos;
    private long lastReportNanos;

    /** How many events to run before the next beat. The clock is too slow to read for each. */
    int eventsPerBeat() {
        return eventsPerBeat;
    }

    /** Notes a beat that follows {@code events} events. */
    void beat(int events, long nowNanos) {
        long elapsed = nowNanos - lastBeatNanos;
        lastBeatNanos = nowNanos;
        if (elapsed > 2 * BEAT_NANOS && events > 0) {
            eventsPerBeat = Math.max(1, eventsPerBeat - 1 - eventsPerBeat / 4);
        } else if (elapsed < BEAT_NANOS && events >= eventsPerBeat) {
            eventsPerBeat = Math.min(MAX_EVENTS, eventsPerBeat + 1 + eventsPerBeat / 8);
        }
    }

    boolean reportDue() {
        return lastBeatNanos - lastReportNanos >= REPORT_NANOS;
    }

    void reported() {
        lastReportNanos = lastBeatNanos;
    }
}
