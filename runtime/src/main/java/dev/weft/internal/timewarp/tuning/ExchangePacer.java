package dev.weft.internal.timewarp.tuning;

import dev.weft.internal.jit.Isolated;

/**
 * Times one worker's exchanges: the moments between events at which it sends and receives and reports to GVT. Each
 * costs a few cache lines from other cores, so they are as rare as the throttle's window allows. That worker's thread
 * owns it.
 */
@Isolated
public final class ExchangePacer {
    private static final long PERIOD_NANOS = 60_000;
    private static final int EXCHANGES_PER_WINDOW = 12;
    private static final int MIN_EVENTS = 4;

    private int eventsInTime = 1;
    private long lastExchangeNanos;

    /** How many events to run before the next exchange. The clock is too slow to read for each. */
    public int eventsPerExchange(int window) {
        return Math.min(eventsInTime, Math.max(MIN_EVENTS, window / EXCHANGES_PER_WINDOW));
    }

    /** Notes an exchange that follows {@code events} events. */
    public void exchanged(int events, long nowNanos) {
        long elapsed = nowNanos - lastExchangeNanos;
        lastExchangeNanos = nowNanos;
        if (elapsed > 2 * PERIOD_NANOS && events > 0) {
            eventsInTime = Math.max(1, eventsInTime - 1 - eventsInTime / 4);
        } else if (elapsed < PERIOD_NANOS && events >= eventsInTime) {
            eventsInTime += 1 + eventsInTime / 8;
        }
    }
}
