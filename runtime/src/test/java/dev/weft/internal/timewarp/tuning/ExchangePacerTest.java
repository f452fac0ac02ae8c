package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExchangePacerTest {
    private final ExchangePacer pacer = new ExchangePacer();
    private long nanos;

    private int settle(long eventNanos, int window) {
        for (int i = 0; i < 200; i++) {
            int events = pacer.eventsPerExchange(window);
            nanos += events * eventNanos;
            pacer.exchanged(events, nanos);
        }
        return pacer.eventsPerExchange(window);
    }

    @Test
    void exchangesKeepTheirPeriodWhenEventsChangeTheirLength() {
        assertThat(settle(1000, 16_384)).isBetween(60, 120);
        assertThat(settle(10_000, 16_384)).isBetween(6, 12);
        assertThat(settle(1_000_000, 16_384)).isOne();
    }

    @Test
    void aNarrowWindowMakesThemMoreFrequent() {
        assertThat(settle(100, 240)).isEqualTo(20);
    }
}
