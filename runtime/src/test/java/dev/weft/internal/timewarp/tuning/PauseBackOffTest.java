package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PauseBackOffTest {
    @Test
    void theTimeDoublesWhilePausesAreThickAndFallsWhenTheyAreNot() {
        var backOff = new PauseBackOff();
        assertThat(backOff.after(false)).isZero();

        long first = backOff.after(true);
        assertThat(first).isPositive();
        assertThat(backOff.after(true)).isEqualTo(2 * first);
        assertThat(backOff.after(false)).isLessThan(first);
    }
}
