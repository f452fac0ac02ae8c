package dev.weft.toolkit.topology;

import dev.weft.toolkit.internal.Frozen;
import java.util.Arrays;

/** Edges in compressed rows: those of a place lie from its {@link #first} up to the next place's, by their other end. */
final class Adjacency {
    private final Frozen firsts;
    private final Frozen ends;
    private final Frozen weights;

    Adjacency(int size, int[] from, int[] to, double[] weight) {
        int[] starts = new int[size + 1];
        for (int place : from) {
            starts[place + 1]++;
        }
        for (int place = 0; place < size; place++) {
            starts[place + 1] += starts[place];
        }
        // Each has an edge's other end in its high half, and its index in its low half.
        long[] sorted = new long[from.length];
        int[] free = starts.clone();
        for (int edge = 0; edge < from.length; edge++) {
            sorted[free[from[edge]]++] = (long) to[edge] << Integer.SIZE | edge;
        }
        for (int place = 0; place < size; place++) {
            Arrays.sort(sorted, starts[place], starts[place + 1]);
            for (int i = starts[place] + 1; i < starts[place + 1]; i++) {
                if (to[(int) sorted[i]] == to[(int) sorted[i - 1]]) {
                    throw new IllegalArgumentException(
                            "two edges lead from place " + place + " to place " + to[(int) sorted[i]]);
                }
            }
        }
        firsts = Frozen.of(starts);
        ends = Frozen.of(Arrays.stream(sorted).mapToInt(edge -> to[(int) edge]).toArray());
        weights = Frozen.of(
                Arrays.stream(sorted).mapToDouble(edge -> weight[(int) edge]).toArray());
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
