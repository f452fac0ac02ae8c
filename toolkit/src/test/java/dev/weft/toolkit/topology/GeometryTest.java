package dev.weft.toolkit.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    @Test
    void neighboursComeInAFixedOrder() {
        assertThat(Topology.square(4, 3).neighbours(5)).containsExactly(6, 1, 4, 9);
        assertThat(Topology.square(4, 3).withDiagonals().neighbours(3)).containsExactly(2, 6, 7);
        assertThat(Topology.torus(4, 3).neighbours(0)).containsExactly(1, 8, 3, 4);
        assertThat(Topology.hexagons(16).neighbours(5)).containsExactly(6, 2, 1, 4, 9, 10);
        assertThat(Topology.hexagons(4, 4).neighbours(9)).containsExactly(10, 5, 4, 8, 12, 13);
        assertThat(Topology.ring(5).neighbours(4)).containsExactly(0);
        assertThat(Topology.twoWayRing(5).neighbours(0)).containsExactly(1, 4);
        assertThat(Topology.twoWayRing(2).neighbours(0)).containsExactly(1);
        assertThat(Topology.ring(1).neighbours(0)).isEmpty();
        assertThat(Topology.star(4).neighbours(0)).containsExactly(1, 2, 3);
        assertThat(Topology.star(4).neighbours(2)).containsExactly(0);
        assertThat(Topology.mesh(4).neighbours(2)).containsExactly(0, 1, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 10, 30, 91})
    void hexagonsAreNextToThoseThatTheyTouch(int size) {
        Grid grid = Topology.hexagons(size);
        assertNeighbours(grid, (a, b) -> {
            double across = grid.column(a) + 0.5 * (grid.row(a) % 2) - grid.column(b) - 0.5 * (grid.row(b) % 2);
            return Math.abs(Math.hypot(across, (grid.row(a) - grid.row(b)) * Math.sqrt(3) / 2) - 1) < 1e-9;
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void squaresAreNextToThoseThatTheyTouch(boolean wraps) {
        for (int columns = 1; columns <= 5; columns++) {
            for (int rows = 1; rows <= 5; rows++) {
                Grid grid = wraps ? Topology.torus(columns, rows) : Topology.square(columns, rows);
                assertNeighbours(grid, (a, b) -> squaredDistance(grid, wraps, a, b) == 1);
                assertNeighbours(grid.withDiagonals(), (a, b) -> a != b && squaredDistance(grid, wraps, a, b) <= 2);
            }
        }
    }

    @Test
    void randomNeighboursAreEquallyLikely() {
        var random = new SplittableRandom(1);
        int[] counts = new int[9];
        for (int i = 0; i < 30_000; i++) {
            counts[Topology.square(3, 3).randomNeighbour(1, random)]++;
        }

        assertThat(List.of(counts[0], counts[2], counts[4])).allMatch(count -> Math.abs(count - 10_000) < 300);
        assertThat(Topology.mesh(1).randomNeighbour(0, random)).isEqualTo(Topology.NONE);
    }

    @Test
    void placesGiveTheOccupantsOfNeighbours() {
        Places<String> places = Topology.square(2, 2).fill(place -> "p" + place);

        assertThat(places).containsExactly("p0", "p1", "p2", "p3");
        assertThat(places.neighbours(0)).containsExactly("p1", "p2").isSameAs(places.neighbours(0));
        assertThat(places.neighbour(0, Direction.SOUTH)).isEqualTo("p2");
        assertThat(places.neighbour(0, Direction.NORTH)).isNull();
        assertThat(Topology.mesh(100_000).fill(place -> place).neighbours(1))
                .hasSize(99_999)
                .startsWith(0, 2, 3);
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> Topology.square(-2, -2)).hasMessageContaining("-2 columns");
        assertThatThrownBy(() -> Topology.torus(65_536, 65_536)).hasMessageContaining("not 4294967296");
        assertThatThrownBy(() -> Topology.hexagons(0)).hasMessageContaining("not 0");
        assertThatThrownBy(() -> Topology.ring(3).degree(3)).hasMessageContaining("no place 3");
        assertThatThrownBy(() -> Topology.star(3).neighbour(1, 1)).hasMessageContaining("none with index 1");
        assertThatThrownBy(() -> Topology.ring(3).neighbour(0, Direction.WEST))
                .hasMessage("no neighbour lies WEST: the directions are [EAST]");
        assertThatThrownBy(() -> Topology.hexagons(9).withDiagonals()).hasMessageContaining("only squares");
    }

    private static void assertNeighbours(Grid grid, Touch touch) {
        IntStream.range(0, grid.size()).forEach(place -> {
            List<Integer> visited = new ArrayList<>();
            grid.forEachNeighbour(place, visited::add);
            assertThat(grid.neighbours(place))
                    .isEqualTo(visited)
                    .containsExactlyInAnyOrderElementsOf(IntStream.range(0, grid.size())
                            .filter(other -> touch.test(place, other))
                            .boxed()
                            .toList());
            for (Direction direction : grid.directions()) {
                int other = grid.neighbour(place, direction);
                if (other != Topology.NONE) {
                    assertThat(grid.neighbour(other, direction.opposite())).isEqualTo(place);
                }
            }
        });
    }

    private static int squaredDistance(Grid grid, boolean wraps, int a, int b) {
        int across = Math.abs(grid.column(a) - grid.column(b));
        int down = Math.abs(grid.row(a) - grid.row(b));
        across = wraps ? Math.min(across, grid.columns() - across) : across;
        down = wraps ? Math.min(down, grid.rows() - down) : down;
        return across * across + down * down;
    }

    private interface Touch {
        boolean test(int a, int b);
    }
}
