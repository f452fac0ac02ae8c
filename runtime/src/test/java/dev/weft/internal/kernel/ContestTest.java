package dev.weft.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ContestTest {
    private static final long REVIEW_NANOS = 100_000_000;

    private final Contest contest = new Contest();

    @Test
    void workersThatNoSliceBeatsGoOn() {
        contest.begin(10);
        for (int slice = 0; slice < Contest.SLICES; slice++) {
            assertThat(contest.aloneNanos()).isEqualTo(Contest.SLICE_NANOS);
            contest.ranAlone(9);
        }

        assertThat(contest.isSettled()).isTrue();
        assertThat(contest.aloneNanos()).isZero();
    }

    @Test
    void aLuckySliceCostsOneStretch() {
        contest.begin(10);
        contest.ranAlone(11);
        assertThat(contest.aloneNanos()).isEqualTo(Contest.FIRST_STRETCH_NANOS);
        contest.ranAlone(8);

        contest.workersRan(6, REVIEW_NANOS);
        assertThat(contest.aloneNanos())
                .as("the workers may still be warming up")
                .isZero();
        contest.workersRan(9, REVIEW_NANOS);

        assertThat(contest.isSettled()).isTrue();
    }

    @Test
    void aFasterThreadGetsEverLongerStretches() {
        contest.begin(10);
        contest.ranAlone(20);
        contest.ranAlone(20);

        contest.workersRan(10, REVIEW_NANOS);
        assertThat(contest.aloneNanos()).isEqualTo(2 * Contest.FIRST_STRETCH_NANOS);

        contest.ranAlone(20);
        int reviews = 0;
        for (; contest.aloneNanos() == 0; reviews++) {
            contest.workersRan(19, REVIEW_NANOS);
        }
        assertThat(reviews).as("reviews in a quarter of the last stretch").isEqualTo(4);
        assertThat(contest.aloneNanos()).isEqualTo(4 * Contest.FIRST_STRETCH_NANOS);
    }
}
