package dev.weft.internal.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RunLengthsTest {
    private final RunLengths<Integer> lengths = new RunLengths<>();

    @Test
    void eachScenarioIsJudgedByItsOwnRuns() {
        lengths.add(1, 0.3, 0.05);
        lengths.add(2, 0.9, 0.6);
        lengths.add(3, 20, 0);

        assertThat(lengths.expectsShort(1)).isTrue();
        assertThat(lengths.expectsShort(2)).isFalse();
        assertThat(lengths.expectsShort(3)).isFalse();
        assertThat(lengths.expectsShort(4)).isFalse();
    }

    @Test
    void manyShortScenariosSpeakForTheNextUntilOneIsLong() {
        for (int scenario = 1; scenario <= 20; scenario++) {
            lengths.add(scenario, 0.3, 0.05);
        }
        assertThat(lengths.expectsShort(21)).isTrue();

        lengths.add(21, 3, 2);

        assertThat(lengths.expectsShort(22)).isFalse();
    }
}
