package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkerCountTunerTest {
    private final WorkerCountTuner tuner = new WorkerCountTuner(8);

    private boolean review(long events, double usefulCores) {
        return tuner.review(new SpeculationSample(1000, events, events, 1000 * usefulCores, 1000, 0));
    }

    @Test
    void busyWorkersAreLeftAlone() {
        assertThat(review(100, 6)).isFalse();
        assertThat(tuner.workers()).isEqualTo(8);
    }

    @Test
    void halfTheWorkersStayIfTheyAreAsFastAndMoreAreTriedLater() {
        assertThat(review(100, 2)).isTrue();
        assertThat(review(99, 2)).isFalse();
        assertThat(tuner.workers()).isEqualTo(4);
        assertThat(tuner.fewerHaveWon()).isTrue();

        int reviews = 0;
        while (!review(99, 2) && reviews < 100) {
            reviews++;
        }
        assertThat(reviews).isBetween(5, 20);
        assertThat(tuner.workers()).isEqualTo(8);
    }

    @Test
    void allComeBackIfHalfAreSlower() {
        review(100, 2);

        assertThat(review(70, 2)).isTrue();
        assertThat(tuner.workers()).isEqualTo(8);
        assertThat(tuner.fewerHaveWon()).isFalse();
    }
}
