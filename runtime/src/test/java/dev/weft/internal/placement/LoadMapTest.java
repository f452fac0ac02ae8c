package dev.weft.internal.placement;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoadMapTest {
    private final LoadMap map = new LoadMap();

    @Test
    void cutsEvenlyWithNoSamples() {
        assertThat(map.cut(100, 4).ends()).containsExactly(25, 50, 75, 100);
    }

    @Test
    void cutsThroughAHotSpot() {
        for (int id = 10; id < 20; id++) {
            map.add(id, 1);
        }

        Layout cut = map.cut(100, 2);

        assertThat(cut.ends()).containsExactly(15, 100);
        assertThat(map.peak(cut)).isBetween(0.5, 0.52);
        assertThat(map.peak(Layout.even(100, 2, 1))).isBetween(0.98, 1.0);
    }

    @Test
    void stripesShareOutAHotSpotWhereverItMoves() {
        Layout stripes = hotSpotAt(100).stripes(1024, 2);

        assertThat(stripes.ends()).hasSizeLessThanOrEqualTo(64);
        for (int first = 0; first <= 900; first += 7) {
            assertThat(hotSpotAt(first).peak(stripes))
                    .as("the peak at %d", first)
                    .isLessThan(0.6);
        }
    }

    private static LoadMap hotSpotAt(int first) {
        var spot = new LoadMap();
        for (int id = first; id < first + 120; id++) {
            spot.add(id, 1);
        }
        return spot;
    }

    @Test
    void stripesAreNoNarrowerThanOneProcess() {
        map.add(5, 1);

        assertThat(map.stripes(8, 2).ends()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void givesAHeavyProcessAWorkerOfItsOwn() {
        map.add(0, 9);
        for (int id = 1; id < 10; id++) {
            map.add(id, 1);
        }

        assertThat(map.cut(10, 2).ends()).containsExactly(1, 10);
    }

    @Test
    void coversEveryProcessWhenWorkersOutnumberThem() {
        map.add(1, 5);

        assertThat(map.cut(3, 8).ends()).hasSize(8).isSorted().endsWith(3);
    }
}
