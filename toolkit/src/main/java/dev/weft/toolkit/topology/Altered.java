package dev.weft.toolkit.topology;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A topology with some other weights, and obstacles. An obstacle is kept as a closed edge from a place to itself. */
final class Altered extends Topology {
    private static final double CLOSED = Double.POSITIVE_INFINITY;

    private final Topology base;
    private final @Nullable Changes changes;

    Altered(Topology base) {
        this(base, null);
    }

    private Altered(Topology base, @Nullable Changes changes) {
        super(base.size());
        this.base = base;
        this.changes = changes;
    }

    @Override
    public Topology withWeight(int from, int to, double weight) {
        if (base.weight(from, to) == CLOSED) {
            throw new IllegalArgumentException("no edge leads from place " + from + " to place " + to);
        } else if (!(weight >= 0)) {
            throw new IllegalArgumentException("the weight of an edge cannot be " + weight);
        }
        return new Altered(base, Changes.with(changes, from, to, weight));
    }

    @Override
    public Topology withObstacle(int place) {
        return isObstacle(place) ? this : new Altered(base, Changes.with(changes, place, place, CLOSED));
    }

    @Override
    public Topology withoutObstacle(int place) {
        return isObstacle(place) ? new Altered(base, Changes.with(changes, place, place, 0)) : this;
    }

    @Override
    public boolean isObstacle(int place) {
        return Changes.get(changes, checked(place), place, 0) == CLOSED;
    }

    @Override
    public double weight(int from, int to) {
        double original = base.weight(from, to);
        return original == CLOSED || isObstacle(to) ? CLOSED : Changes.get(changes, from, to, original);
    }

    @Override
    public int degree(int place) {
        int open = 0;
        for (int index = base.degree(place) - 1; index >= 0; index--) {
            open += isOpen(place, base.neighbour(place, index)) ? 1 : 0;
        }
        return open;
    }

    @Override
    public int neighbour(int place, int index) {
        int open = 0;
        int degree = base.degree(place);
        for (int candidate = 0; candidate < degree; candidate++) {
            int next = base.neighbour(place, candidate);
            if (isOpen(place, next) && open++ == index) {
                return next;
            }
        }
        throw noNeighbour(place, index);
    }

    @Override
    public List<Direction> directions() {
        return base.directions();
    }

    @Override
    public int neighbour(int place, Direction direction) {
        int next = base.neighbour(place, direction);
        return next != NONE && isOpen(place, next) ? next : NONE;
    }

    @Override
    public void forEachNeighbour(int place, IntConsumer action) {
        int degree = base.degree(place);
        for (int index = 0; index < degree; index++) {
            int next = base.neighbour(place, index);
            if (isOpen(place, next)) {
                action.accept(next);
            }
        }
    }

    @Override
    void forEachEdgeInto(int place, EdgeVisitor visitor) {
        if (!isObstacle(place)) {
            base.forEachEdgeInto(
                    place, (from, weight) -> visitor.visit(from, Changes.get(changes, from, place, weight)));
        }
    }

    @Override
    int draw(int place, RandomGenerator random) {
        return base instanceof Graph graph ? graph.draw(place, random, this) : super.draw(place, random);
    }

    private boolean isOpen(int from, int to) {
        return !isObstacle(to) && Changes.get(changes, from, to, 0) != CLOSED;
    }
}
