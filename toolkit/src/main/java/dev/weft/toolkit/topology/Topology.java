package dev.weft.toolkit.topology;

import dev.weft.Sim;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Places numbered from 0, and the edges that lead from each to its neighbours. A topology never changes, so every
 * process may read it at once. A place is not its own neighbour, and has no neighbour twice.
 *
 * <p>A method that is given a place outside the topology throws {@link IndexOutOfBoundsException}.
 */
public abstract class Topology {
    /** Stands for no place, as beyond the border of a grid. */
    public static final int NONE = -1;

    private final int size;

    Topology(long size) {
        if (size < 1 || size > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a topology has from 1 to 2147483647 places, not " + size);
        }
        this.size = (int) size;
    }

    /** Returns squares with four neighbours. {@link Grid#withDiagonals} gives them eight. */
    public static Grid square(int columns, int rows) {
        return new Grid(Tiling.SQUARES, columns, rows, false);
    }

    /** Returns squares with four neighbours, whose opposite borders meet. */
    public static Grid torus(int columns, int rows) {
        return new Grid(Tiling.SQUARES, columns, rows, true);
    }

    /** Returns hexagons whose odd rows are shifted half a hexagon to the east. None lies due north or south. */
    public static Grid hexagons(int columns, int rows) {
        return new Grid(Tiling.HEXAGONS, columns, rows, false);
    }

    /** Returns {@code size} hexagons that cover a square as nearly as they can. The last row may be short. */
    public static Grid hexagons(int size) {
        return new Grid(size, Tiling.HEXAGONS, (int) Math.ceil(Math.sqrt(size)), false);
    }

    /** Returns a ring in which each place leads east to the next, and the last to the first. */
    public static Grid ring(int size) {
        return new Grid(size, Tiling.ONE_WAY, size, true);
    }

    /** Returns a ring that also leads west. */
    public static Grid twoWayRing(int size) {
        return new Grid(size, Tiling.TWO_WAY, size, true);
    }

    /** Returns a star: place 0 is next to all others, and they only to it. */
    public static Topology star(int size) {
        return new Star(size);
    }

    /** Returns a full mesh: each place is next to all others. */
    public static Topology mesh(int size) {
        return new Mesh(size);
    }

    /** Returns the number of places. */
    public final int size() {
        return size;
    }

    /** Returns the number of neighbours. */
    public abstract int degree(int place);

    /** Returns a neighbour by its index, from 0 to below the {@link #degree}. The order is fixed. */
    public abstract int neighbour(int place, int index);

    /** Returns the directions in which neighbours lie. Only grids and rings have any. */
    public List<Direction> directions() {
        return List.of();
    }

    /**
     * Returns the place one step away, or {@link #NONE}.
     *
     * @throws IllegalArgumentException if the direction is not among the {@link #directions}
     */
    public int neighbour(int place, Direction direction) {
        throw new IllegalArgumentException("no neighbour lies " + direction + ": the directions are " + directions());
    }

    public void forEachNeighbour(int place, IntConsumer action) {
        int degree = degree(place);
        for (int index = 0; index < degree; index++) {
            action.accept(neighbour(place, index));
        }
    }

    public final IntStream neighbours(int place) {
        IntStream.Builder all = IntStream.builder();
        forEachNeighbour(place, all::add);
        return all.build();
    }

    /**
     * Draws a neighbour from the running process's stream, or returns {@link #NONE} if there is none. On a {@link Graph}
     * the chances are in proportion to the weights, and elsewhere they are equal.
     */
    public final int randomNeighbour(int place) {
        return randomNeighbour(place, Sim.random());
    }

    /** Like {@link #randomNeighbour(int)}, for use outside an event. */
    public final int randomNeighbour(int place, RandomGenerator random) {
        return draw(place, random);
    }

    /** Returns the weight of an edge, which is 1 unless it was given another, or infinity if there is no such edge. */
    public abstract double weight(int from, int to);

    /**
     * Returns a topology in which the edge has another weight. Infinity closes the edge, and a later weight opens it.
     *
     * @throws IllegalArgumentException if there never was such an edge, or the weight is negative or NaN
     */
    public Topology withWeight(int from, int to, double weight) {
        return new Altered(this).withWeight(from, to, weight);
    }

    /** Returns a topology in which no edge leads into {@code place}. Whoever is there can still leave. */
    public Topology withObstacle(int place) {
        return new Altered(this).withObstacle(place);
    }

    public Topology withoutObstacle(int place) {
        checked(place);
        return this;
    }

    public boolean isObstacle(int place) {
        checked(place);
        return false;
    }

    /** Returns a navigator for one process, which finds and caches shortest paths. {@link Terrain} has ones that follow changes. */
    public final Navigator navigator() {
        return new Navigator(new Edition(this, Map.of()));
    }

    /** Finds the shortest paths from every place to {@code goal}, in one search. */
    public final Routes routesTo(int goal) {
        return new Search(this, checked(goal)).everywhere();
    }

    /** Makes an occupant, usually a process, for each place in turn. */
    public final <T> Places<T> fill(IntFunction<? extends T> occupant) {
        return new Places<>(this, occupant);
    }

    /** Visits the edges that lead into {@code place}. This default suits edges of weight 1 that all lead both ways. */
    void forEachEdgeInto(int place, EdgeVisitor visitor) {
        forEachNeighbour(place, from -> visitor.visit(from, 1));
    }

    int draw(int place, RandomGenerator random) {
        int degree = degree(place);
        return degree == 0 ? NONE : neighbour(place, random.nextInt(degree));
    }

    final int checked(int place) {
        if (place < 0 || place >= size) {
            throw new IndexOutOfBoundsException("there is no place " + place + ": places run from 0 to " + (size - 1));
        }
        return place;
    }

    final IndexOutOfBoundsException noNeighbour(int place, int index) {
        return new IndexOutOfBoundsException(
                "place " + place + " has " + degree(place) + " neighbours, and none with index " + index);
    }

    interface EdgeVisitor {
        void visit(int from, double weight);
    }
}
