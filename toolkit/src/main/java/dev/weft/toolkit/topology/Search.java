package dev.weft.toolkit.topology;

import dev.weft.toolkit.internal.Frozen;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Dijkstra's algorithm, backwards from a goal. Of equally short paths it takes one with the fewest edges, and then the
 * lowest next place. So a next hop depends on nothing but the place and the goal, and edges of weight 0 make no loops.
 */
final class Search {
    private final Topology topology;
    private final int goal;
    private final double[] distances;
    private final int[] edges;
    private final int[] next;
    private final Queue<Reached> open = new PriorityQueue<>();

    Search(Topology topology, int goal) {
        this.topology = topology;
        this.goal = goal;
        distances = new double[topology.size()];
        edges = new int[topology.size()];
        next = new int[topology.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(next, Topology.NONE);
        offer(goal, 0, 0, goal);
    }

    Routes everywhere() {
        settleUpTo(Topology.NONE);
        return new Routes(topology, goal, Frozen.of(next), Frozen.of(distances));
    }

    /** Searches no further than it must. */
    Step from(int start) {
        settleUpTo(start);
        if (next[start] == Topology.NONE) {
            return new Step(Topology.NONE, Double.POSITIVE_INFINITY, 1, null);
        }
        int[] path = new int[edges[start] + 1];
        for (int i = 0; i < path.length; i++) {
            path[i] = i == 0 ? start : next[path[i - 1]];
        }
        Step step = new Step(goal, 0, 1, null);
        for (int i = path.length - 2; i >= 0; i--) {
            step = new Step(path[i + 1], distances[path[i]], step.length() + 1, step);
        }
        return step;
    }

    private void settleUpTo(int last) {
        for (Reached head = open.poll(); head != null && head.place != last; head = open.poll()) {
            Reached at = head;
            if (at.distance == distances[at.place] && at.edges == edges[at.place]) {
                topology.forEachEdgeInto(
                        at.place, (from, weight) -> offer(from, at.distance + weight, at.edges + 1, at.place));
            }
        }
    }

    private void offer(int place, double distance, int count, int via) {
        double known = distances[place];
        if (distance < known || (distance == known && count < edges[place])) {
            distances[place] = distance;
            edges[place] = count;
            next[place] = via;
            open.add(new Reached(place, distance, count));
        } else if (distance == known && count == edges[place] && via < next[place]) {
            next[place] = via;
        }
    }

    private record Reached(int place, double distance, int edges) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return distance != other.distance
                    ? Double.compare(distance, other.distance)
                    : Integer.compare(edges, other.edges);
        }
    }
}
