package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class RunForecastTest {
    private static final long SECOND = 1_000_000_000;

    private final RunForecast forecast = new RunForecast();

    @Test
    void aRunWithALimitLastsAsItsPaceSays() {
        forecast.runStarts(100);

        assertThat(forecast.advanced(0, 10, SECOND)).isCloseTo(9.0 * SECOND, withinPercentage(1));
    }

    @Test
    void theEndIsKnownFromALimitAndAPace() {
        forecast.runStarts(100);
        forecast.advanced(0, 0, SECOND);
        assertThat(forecast.knowsEnd()).isFalse();
        forecast.advanced(0, 10, SECOND);
        assertThat(forecast.knowsEnd()).isTrue();

        forecast.runStarts(110);
        assertThat(forecast.knowsEnd()).isFalse();
        forecast.runStarts(Double.POSITIVE_INFINITY);
        assertThat(forecast.knowsEnd()).isFalse();
    }

    @Test
    void aRunWithNoLimitIsTakenToGoOnForTwiceAsLong() {
        forecast.runStarts(Double.POSITIVE_INFINITY);
        forecast.advanced(0, 10, SECOND);

        assertThat(forecast.advanced(10, 20, SECOND)).isEqualTo(4.0 * SECOND);
    }

    @Test
    void aLongRunAfterAWarmUpIsTakenToBeTheLast() {
        forecast.runStarts(10);
        forecast.advanced(0, 10, SECOND);
        forecast.runStarts(30);
        assertThat(forecast.advanced(10, 20, SECOND)).isCloseTo(1.0 * SECOND, withinPercentage(1));
    }

    @Test
    void aSimulationThatAdvancesInSlicesIsTakenToGoOnForTwiceAsLong() {
        forecast.runStarts(10);
        forecast.advanced(0, 10, SECOND);
        forecast.runStarts(20);

        assertThat(forecast.advanced(10, 20, SECOND)).isEqualTo(4.0 * SECOND);
    }
}
