package dev.weft.toolkit.topology;

import java.util.Comparator;
import java.util.List;

/** Edges in compressed rows: those of a place lie from its {@link #first} up to the next place's, by their other end. */
final class Adjacency {
    private final Frozen firsts;
    private final Frozen ends;
    private final Frozen weights;

    Adjacency(int size, List<Graph.Edge> edges) {
        List<Graph.Edge> sorted = edges.stream()
                .sorted(Comparator.comparingInt(Graph.Edge::from).thenComparingInt(Graph.Edge::to))
                .toList();
        int[] starts = new int[size + 1];
        Graph.Edge previous = null;
        for (Graph.Edge edge : sorted) {
            if (previous != null && previous.from() == edge.from() && previous.to() == edge.to()) {
                throw new IllegalArgumentException(
                        "two edges lead from place " + edge.from() + " to place " + edge.to());
            }
            previous = edge;
            starts[edge.from() + 1]++;
        }
        for (int place = 0; place < size; place++) {
            starts[place + 1] += starts[place];
        }
        firsts = Frozen.of(starts);
        ends = Frozen.of(sorted.stream().mapToInt(Graph.Edge::to).toArray());
        weights = Frozen.of(sorted.stream().mapToDouble(Graph.Edge::weight).toArray());
    }

    int first(int place) {
        return firsts.intAt(place);
    }

    int end(int edge) {
        return ends.intAt(edge);
    }

    double weight(int edge) {
        return weights.doubleAt(edge);
    }

    double weight(int place, int end) {
        int low = first(place);
        int high = first(place + 1);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end(middle) == end) {
                return weight(middle);
            } else if (end(middle) < end) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
