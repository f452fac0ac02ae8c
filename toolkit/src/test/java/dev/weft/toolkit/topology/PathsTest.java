package dev.weft.toolkit.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weft.toolkit.topology.Graph.Edge;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathsTest {
    private static final double CLOSED = Double.POSITIVE_INFINITY;

    /** Whole weights from 0 make many ties, and fractions make none. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreeWithJGraphTOnRandomGraphsThatChange(boolean whole) {
        for (int seed = 0; seed < 60; seed++) {
            var random = new SplittableRandom(seed);
            int size = random.nextInt(2, 25);
            double density = random.nextDouble(0.05, 0.5);
            List<Edge> edges = new ArrayList<>(List.of(new Edge(0, 1, 1)));
            double[][] weights = new double[size][size];
            weights[0][1] = 1;
            for (int pair = 2; pair < size * size; pair++) {
                if (pair / size != pair % size && random.nextDouble() < density) {
                    edges.add(new Edge(pair / size, pair % size, weight(random, whole)));
                    weights[pair / size][pair % size] =
                            edges.get(edges.size() - 1).weight();
                }
            }
            Set<Integer> obstacles = new HashSet<>();
            Topology topology = Graph.of(size, edges);
            for (int round = 0; round < 4; round++) {
                assertAgrees(topology, reference(size, edges, weights, obstacles));
                for (int change = 0; change < 8; change++) {
                    Edge edge = edges.get(random.nextInt(edges.size()));
                    weights[edge.from()][edge.to()] = random.nextInt(4) == 0 ? CLOSED : weight(random, whole);
                    topology = topology.withWeight(edge.from(), edge.to(), weights[edge.from()][edge.to()]);
                }
                int place = random.nextInt(Math.min(size, 4));
                topology = obstacles.contains(place) ? topology.withoutObstacle(place) : topology.withObstacle(place);
                if (!obstacles.add(place)) {
                    obstacles.remove(place);
                }
            }
        }
    }

    @Test
    void formulasGiveThePathsThatASearchFinds() {
        List<Topology> all = new ArrayList<>();
        for (int size = 1; size <= 32; size++) {
            all.add(Topology.hexagons(size));
        }
        for (int a = 1; a <= 6; a++) {
            all.addAll(List.of(Topology.ring(a), Topology.twoWayRing(a), Topology.star(a), Topology.mesh(a)));
            for (int b = 1; b <= 5; b++) {
                all.addAll(List.of(Topology.hexagons(a, b), Topology.square(a, b), Topology.torus(a, b)));
                all.addAll(List.of(
                        Topology.square(a, b).withDiagonals(),
                        Topology.torus(a, b).withDiagonals()));
            }
        }
        for (Topology topology : all) {
            var reference = empty(topology.size());
            IntStream.range(0, topology.size())
                    .forEach(from -> topology.forEachNeighbour(from, to -> reference.addEdge(from, to)));
            assertThat(assertAgrees(topology, reference).searches()).isZero();
        }
    }

    @Test
    void tiesGoToFewestEdgesAndThenTheLowestPlace() {
        Graph graph = Graph.of(
                5,
                List.of(
                        new Edge(0, 1, 1),
                        new Edge(1, 2, 0),
                        new Edge(0, 3, 1),
                        new Edge(0, 2, 1),
                        new Edge(3, 4, 1),
                        new Edge(2, 4, 1)));

        assertThat(graph.routesTo(4).path(0)).containsExactly(0, 2, 4);
        assertThat(Topology.square(3, 3).navigator().path(0, 8)).containsExactly(0, 1, 2, 5, 8);
    }

    @Test
    void obstaclesAndClosedEdgesAreNoNeighbours() {
        Grid grid = Topology.square(3, 3);
        Topology walled = grid.withObstacle(1).withWeight(4, 5, CLOSED);

        assertThat(walled.neighbours(4)).containsExactly(3, 7);
        assertThat(walled.degree(4)).isEqualTo(2);
        assertThat(walled.neighbour(4, 1)).isEqualTo(7);
        assertThat(walled.neighbour(4, Direction.NORTH)).isEqualTo(Topology.NONE);
        assertThat(walled.neighbours(1)).containsExactly(2, 0, 4);
        assertThat(walled.navigator().path(0, 2)).containsExactly(0, 3, 4, 7, 8, 5, 2);
        assertThat(walled.navigator().path(0, 1)).isEmpty();
        assertThat(grid.degree(4)).isEqualTo(4);
        assertThatThrownBy(() -> grid.withWeight(0, 4, 1)).hasMessage("no edge leads from place 0 to place 4");
        assertThatThrownBy(() -> grid.withWeight(0, 1, Double.NaN)).hasMessageContaining("cannot be NaN");
    }

    @Test
    void aGraphDrawsByItsCurrentWeights() {
        Graph graph = Graph.of(5, List.of(new Edge(0, 1, 1), new Edge(0, 2, 0), new Edge(0, 3, 3), new Edge(4, 0, 0)));

        assertThat(shares(graph)).containsExactly(new double[] {0, 0.25, 0, 0.75}, within(0.01));
        assertThat(shares(graph.withObstacle(3).withWeight(0, 2, 4)))
                .containsExactly(new double[] {0, 0.2, 0.8, 0}, within(0.01));
        assertThat(graph.randomNeighbour(4, new SplittableRandom(1))).isEqualTo(Topology.NONE);
    }

    @Test
    void aJourneyTakesOneSearchAndTheCacheIsBounded() {
        Navigator navigator = Topology.square(30, 30).withObstacle(465).navigator();

        assertThat(navigator.path(0, 899)).hasSize(59).isEqualTo(navigator.path(0, 899));
        assertThat(navigator.searches()).isEqualTo(1);
        IntStream.range(600, 700).forEach(goal -> navigator.nextHop(0, goal));
        navigator.nextHop(0, 899);
        assertThat(navigator.searches()).isEqualTo(102);
    }

    private static Navigator assertAgrees(
            Topology topology, SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> reference) {
        var expected = new FloydWarshallShortestPaths<>(reference);
        Navigator navigator = topology.navigator();
        for (int goal = 0; goal < topology.size(); goal++) {
            Routes routes = topology.routesTo(goal);
            for (int from = 0; from < topology.size(); from++) {
                double distance = expected.getPathWeight(from, goal);
                List<Integer> path = routes.path(from);
                double walked = path.isEmpty() ? CLOSED : 0;
                for (int i = 1; i < path.size(); i++) {
                    walked += reference.getEdgeWeight(reference.getEdge(path.get(i - 1), path.get(i)));
                }
                assertThat(routes.distance(from))
                        .isCloseTo(distance, within(1e-9))
                        .isCloseTo(walked, within(1e-9));
                assertThat(navigator.distance(from, goal)).isEqualTo(routes.distance(from));
                assertThat(navigator.nextHop(from, goal)).isEqualTo(routes.nextHop(from));
                assertThat(navigator.path(from, goal)).isEqualTo(path);
                DefaultWeightedEdge edge = reference.getEdge(from, goal);
                assertThat(topology.weight(from, goal))
                        .isEqualTo(edge == null ? CLOSED : reference.getEdgeWeight(edge));
            }
        }
        return navigator;
    }

    private static SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> reference(
            int size, List<Edge> edges, double[][] weights, Set<Integer> obstacles) {
        var reference = empty(size);
        for (Edge edge : edges) {
            if (weights[edge.from()][edge.to()] != CLOSED && !obstacles.contains(edge.to())) {
                reference.setEdgeWeight(reference.addEdge(edge.from(), edge.to()), weights[edge.from()][edge.to()]);
            }
        }
        return reference;
    }

    private static SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> empty(int size) {
        var graph = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        IntStream.range(0, size).forEach(graph::addVertex);
        return graph;
    }

    private static double weight(SplittableRandom random, boolean whole) {
        return whole ? random.nextInt(4) : random.nextDouble(10);
    }

    private static double[] shares(Topology topology) {
        var random = new SplittableRandom(1);
        double[] shares = new double[4];
        for (int i = 0; i < 40_000; i++) {
            shares[topology.randomNeighbour(0, random)] += 1 / 40_000.0;
        }
        return shares;
    }
}
