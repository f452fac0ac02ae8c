package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PauseBackOffTest {
    @Test
    void theTimeDoublesWhilePausesAreThickAndFallsWhenTheyAreNot() {
        var backOff = new PauseBackOff(false);
        assertThat(backOff.after(false).nanos()).isZero();

        long first = backOff.after(true).nanos();
        assertThat(first).isPositive();
        assertThat(backOff.after(true).nanos()).isEqualTo(2 * first);
        assertThat(backOff.after(false).nanos()).isLessThan(first);
    }

    @Test
    void aStressedRunCountsEventsAndSpeculatesAgainAtOnce() {
        var backOff = new PauseBackOff(true);

        assertThat(Stream.of(true, true, true, false)
                        .map(tooShort -> backOff.after(tooShort).events()))
                .containsExactly(2L, 4L, 8L, 1L);
    }
}
