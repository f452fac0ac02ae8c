package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The verdicts are static, so each test has a place of its own. */
class WriteDensityTest {
    private static final int LENGTH = 800;

    private final WriteDensity density = new WriteDensity();
    private final double[] grid = new double[LENGTH];

    /** Runs an event that changes so many elements, and returns whether it copied the array. */
    private boolean event(int place, int changes) {
        boolean copies = density.shouldCopy(place, grid, LENGTH);
        for (int i = 0; i < changes; i++) {
            grid[i]++;
        }
        density.eventEnded();
        return copies;
    }

    @Test
    void aDensePlaceCopiesFromItsFirstEventOn() {
        assertThat(event(4001, LENGTH / 2)).isTrue();

        for (int i = 0; i < 2 * WriteDensity.TRIALS; i++) {
            assertThat(event(4001, 0)).isTrue();
        }
    }

    @Test
    void aSparsePlaceStopsCopyingUntilItsSingleSavesShowOtherwise() {
        for (int i = 0; i < WriteDensity.TRIALS; i++) {
            assertThat(event(4002, 9)).isTrue();
        }
        assertThat(event(4002, 9)).isFalse();

        WriteDensity.foundDense(4002, LENGTH);
        assertThat(event(4002, 9)).isTrue();
    }

    @Test
    void referencesAreComparedByIdentity() {
        Object[] cells = new Object[LENGTH];
        for (int i = 0; i < 2 * WriteDensity.TRIALS; i++) {
            assertThat(density.shouldCopy(4003, cells, LENGTH)).isTrue();
            Arrays.fill(cells, new StringBuilder("equal").toString());
            density.eventEnded();
        }
    }

    @Test
    void aHugeArrayIsNeverCopiedOnTrial() {
        assertThat(density.shouldCopy(4004, new byte[1 << 20], 1 << 20)).isFalse();
    }
}
