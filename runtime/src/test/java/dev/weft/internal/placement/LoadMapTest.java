package dev.weft.internal.placement;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoadMapTest {
    private final LoadMap map = new LoadMap();

    @Test
    void cutsEvenlyWithNoSamples() {
        assertThat(map.cut(100, 4)).containsExactly(25, 50, 75, 100);
    }

    @Test
    void cutsThroughAHotSpot() {
        for (int id = 10; id < 20; id++) {
            map.add(id, 1);
        }

        int[] cut = map.cut(100, 2);

        assertThat(cut).containsExactly(15, 100);
        assertThat(map.peak(cut)).isBetween(0.5, 0.52);
        assertThat(map.peak(new int[] {50, 100})).isBetween(0.98, 1.0);
    }

    @Test
    void givesAHeavyProcessAWorkerOfItsOwn() {
        map.add(0, 9);
        for (int id = 1; id < 10; id++) {
            map.add(id, 1);
        }

        assertThat(map.cut(10, 2)).containsExactly(1, 10);
    }

    @Test
    void coversEveryProcessWhenWorkersOutnumberThem() {
        map.add(1, 5);

        assertThat(map.cut(3, 8)).hasSize(8).isSorted().endsWith(3);
    }
}
