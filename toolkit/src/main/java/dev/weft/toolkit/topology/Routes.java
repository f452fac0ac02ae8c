package dev.weft.toolkit.topology;

import dev.weft.toolkit.internal.Frozen;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The shortest paths from every place to one goal. They never change, so every process may read them at once. Of equally
 * short paths, one with the fewest edges is taken, and then the one whose next place has the lowest number.
 */
public final class Routes {
    private final Topology topology;
    private final int goal;
    private final Frozen next;
    private final Frozen distances;

    Routes(Topology topology, int goal, Frozen next, Frozen distances) {
        this.topology = topology;
        this.goal = goal;
        this.next = next;
        this.distances = distances;
    }

    /** Returns the next place on the way, the goal if {@code from} is the goal, or {@link Topology#NONE} if no way leads there. */
    public int nextHop(int from) {
        return next.intAt(topology.checked(from));
    }

    /** Returns the sum of the weights on the way, or infinity. */
    public double distance(int from) {
        return distances.doubleAt(topology.checked(from));
    }

    /** Returns the places on the way, with both ends, or an empty list if no way leads there. */
    public List<Integer> path(int from) {
        return follow(from, goal, this::nextHop);
    }

    static List<Integer> follow(int from, int goal, IntUnaryOperator nextHop) {
        List<Integer> path = new ArrayList<>();
        for (int at = from; at != Topology.NONE; at = nextHop.applyAsInt(at)) {
            path.add(at);
            if (at == goal) {
                return List.copyOf(path);
            }
        }
        return List.of();
    }
}
