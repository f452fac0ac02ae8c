package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PauseBackOffTest {
    @Test
    void theTimeDoublesWhilePausesAreThickAndFallsWhenTheyAreNot() {
        var backOff = new PauseBackOff();
        assertThat(backOff.after(5_000_000)).isZero();

        long first = backOff.after(1000);
        assertThat(first).isPositive();
        assertThat(backOff.after(1000)).isEqualTo(2 * first);
        assertThat(backOff.after(5_000_000)).isLessThan(first);
    }
}
