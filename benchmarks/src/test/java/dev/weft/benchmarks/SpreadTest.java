package dev.weft.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpreadTest {
    @Test
    void findsTheMedianOfOddAndEvenCounts() {
        assertThat(Spread.of(9, 1, 2)).isEqualTo(new Spread(2, 1, 9));
        assertThat(Spread.of(9, 1, 4, 2)).isEqualTo(new Spread(3, 1, 9));
    }

    @Test
    void dividesPairByPair() {
        assertThat(Spread.ofRatios(new double[] {2, 30, 8}, new double[] {1, 10, 16}))
                .isEqualTo(new Spread(2, 0.5, 3));
    }
}
