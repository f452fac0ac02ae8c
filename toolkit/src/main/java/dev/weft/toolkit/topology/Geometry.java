package dev.weft.toolkit.topology;

/** A topology so regular that a formula gives its distances, and no path needs a search. */
abstract class Geometry extends Topology {
    Geometry(long size) {
        super(size);
    }

    /** Returns the number of edges on a shortest path. */
    abstract int steps(int from, int to);

    @Override
    public final double weight(int from, int to) {
        return steps(checked(from), checked(to)) == 1 ? 1 : Double.POSITIVE_INFINITY;
    }

    /** Breaks ties as {@link Search} does. */
    final int firstStep(int from, int goal) {
        int steps = steps(checked(from), checked(goal));
        if (steps <= 1) {
            return goal;
        }
        int best = Integer.MAX_VALUE;
        for (int index = degree(from) - 1; index >= 0; index--) {
            int next = neighbour(from, index);
            best = steps(next, goal) < steps ? Math.min(best, next) : best;
        }
        return best;
    }
}
