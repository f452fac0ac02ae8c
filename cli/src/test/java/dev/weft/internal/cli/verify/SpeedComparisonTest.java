package dev.weft.internal.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedComparisonTest {
    @ParameterizedTest
    @CsvSource({
        "3000, 2000, 1.50 (the woven run is faster)",
        "1000, 4000, 0.25 (the woven run is slower)",
        "1000, 1001, 1.00 (the woven run is as fast)"
    })
    void theRatioIsTheUnwovenTimeOverTheWoven(long unwovenNanos, long wovenNanos, String expected) {
        assertThat(SpeedComparison.ratio(unwovenNanos, wovenNanos)).isEqualTo(expected);
    }
}
