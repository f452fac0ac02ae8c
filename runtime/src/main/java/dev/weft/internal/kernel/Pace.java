package dev.weft.internal.kernel;

import dev.weft.internal.jit.Isolated;

/**
 * Times one worker's beats: the moments between events at which it exchanges mail and reports to GVT. Each costs a few
 * cache lines from other cores, so they are as rare as the throttle's window allows.
 */
@Isolated
final class Pace {
    private static final long BEAT_NANOS = 60_000;
    private static final int BEATS_PER_WINDOW = 12;
    private static final int MIN_EVENTS = 4;

    private int eventsInTime = 1;
    private long lastBeatNanos;

    /** How many events to run before the next beat. The clock is too slow to read for each. */
    int eventsPerBeat(int window) {
        return Math.min(eventsInTime, Math.max(MIN_EVENTS, window / BEATS_PER_WINDOW));
    }

    /** Notes a beat that follows {@code events} events. */
    void beat(int events, long nowNanos) {
        long elapsed = nowNanos - lastBeatNanos;
        lastBeatNanos = nowNanos;
        if (elapsed > 2 * BEAT_NANOS && events > 0) {
            eventsInTime = Math.max(1, eventsInTime - 1 - eventsInTime / 4);
        } else if (elapsed < BEAT_NANOS && events >= eventsInTime) {
            eventsInTime += 1 + eventsInTime / 8;
        }
    }
}
