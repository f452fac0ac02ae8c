package dev.weft.samples.robots;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.toolkit.topology.Grid;
import dev.weft.toolkit.topology.Topology;
import org.junit.jupiter.api.Test;

/** On a grid of three by three, where region 4 lies south-east of 1, and 2 lies north-east of 4. */
class WorldMapTest {
    private static final int EAST = 1;
    private static final int NORTH_EAST = 1 << 1;
    private static final int NORTH_WEST = 1 << 2;
    private static final int WEST = 1 << 3;
    private static final int SOUTH_EAST = 1 << 5;

    private final Grid grid = Topology.hexagons(9);
    private final WorldMap map = new WorldMap(grid);

    @Test
    void goesRoundObstaclesToTheFrontier() {
        map.put(1, new Survey(5, SOUTH_EAST));
        map.put(4, new Survey(5, NORTH_WEST | NORTH_EAST));

        assertThat(map.stepToFrontier(1, 0, 0)).isEqualTo(4);
        assertThat(map.stepToFrontier(4, 0, 2)).isEqualTo(2);
    }

    @Test
    void prefersTheNearerFrontier() {
        map.put(1, new Survey(5, EAST | WEST));
        map.put(2, new Survey(5, WEST | SOUTH_EAST));

        assertThat(map.stepToFrontier(1, 0, 0)).isEqualTo(0);
    }

    @Test
    void staysUntilSomeSurveyGoesStale() {
        map.put(0, new Survey(9, EAST));
        map.put(1, new Survey(5, WEST));

        assertThat(map.stepToFrontier(0, 5, 0)).isEqualTo(0);
        assertThat(map.stepToFrontier(0, 6, 0)).isEqualTo(1);
    }

    @Test
    void copiesOnlyNewerSurveys() {
        var other = new WorldMap(grid);
        map.put(0, new Survey(9, EAST));
        other.put(0, new Survey(3, 0));
        other.put(8, new Survey(1, WEST));

        map.learnFrom(other);

        assertThat(map.copied).isEqualTo(1);
        assertThat(map.knownRegions()).isEqualTo(2);
        assertThat(map.stepToFrontier(0, 0, 0)).isEqualTo(1);
    }
}
