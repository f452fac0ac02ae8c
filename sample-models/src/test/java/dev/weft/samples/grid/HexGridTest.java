package dev.weft.samples.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HexGridTest {
    @Test
    void knowsInnerAndCornerHexagons() {
        var grid = new HexGrid(16);

        assertThat(neighbours(grid, 5)).containsExactly(6, 2, 1, 4, 9, 10);
        assertThat(neighbours(grid, 9)).containsExactly(10, 5, 4, 8, 12, 13);
        assertThat(neighbours(grid, 0)).containsExactly(1, 4);
        assertThat(neighbours(grid, 15)).containsExactly(11, 14);
        assertThat(neighbours(new HexGrid(1), 0)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7, 10, 30, 900})
    void neighboursAreMutualAndExactlyThoseThatTouch(int size) {
        var grid = new HexGrid(size);
        for (int hexagon = 0; hexagon < size; hexagon++) {
            int from = hexagon;
            assertThat(neighbours(grid, from))
                    .isNotEmpty()
                    .containsExactlyInAnyOrder(IntStream.range(0, size)
                            .filter(other -> Math.abs(distance(grid, from, other) - 1) < 1e-9)
                            .toArray());
            for (int side = 0; side < HexGrid.SIDES; side++) {
                int other = grid.neighbour(from, side);
                if (other != HexGrid.OUTSIDE) {
                    assertThat(grid.neighbour(other, HexGrid.opposite(side))).isEqualTo(from);
                }
            }
        }
    }

    private static int[] neighbours(HexGrid grid, int hexagon) {
        return IntStream.range(0, HexGrid.SIDES)
                .map(side -> grid.neighbour(hexagon, side))
                .filter(other -> other != HexGrid.OUTSIDE)
                .toArray();
    }

    private static double distance(HexGrid grid, int a, int b) {
        int rowA = a / grid.columns();
        int rowB = b / grid.columns();
        double across = a % grid.columns() + 0.5 * (rowA % 2) - b % grid.columns() - 0.5 * (rowB % 2);
        return Math.hypot(across, (rowA - rowB) * Math.sqrt(3) / 2);
    }
}
