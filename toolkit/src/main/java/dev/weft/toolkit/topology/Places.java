package dev.weft.toolkit.topology;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A topology with an occupant, usually a process, in each place. It never changes, so every process may read it at once.
 *
 * @see Topology#fill
 */
public final class Places<T> implements Iterable<T> {
    /** Longer lists of neighbours are computed, as those of a mesh would take memory by the square of its size. */
    private static final int LONGEST_STORED = 32;

    private final Topology topology;
    private final List<T> occupants;
    private final List<List<T>> neighbours;

    Places(Topology topology, IntFunction<? extends T> occupant) {
        this.topology = topology;
        occupants = each(place -> Objects.requireNonNull(occupant.apply(place), "the occupant of a place is null"));
        neighbours = each(place ->
                topology.degree(place) > LONGEST_STORED ? new Neighbours(place) : List.copyOf(new Neighbours(place)));
    }

    public Topology topology() {
        return topology;
    }

    public int size() {
        return topology.size();
    }

    public T get(int place) {
        return occupants.get(topology.checked(place));
    }

    /** Returns an unmodifiable list, in the topology's order. */
    public List<T> neighbours(int place) {
        return neighbours.get(topology.checked(place));
    }

    /** Returns the occupant one step away, or null beyond the border. */
    public @Nullable T neighbour(int place, Direction direction) {
        int next = topology.neighbour(place, direction);
        return next == Topology.NONE ? null : occupants.get(next);
    }

    /**
     * Draws a neighbour as {@link Topology#randomNeighbour(int)} does.
     *
     * @throws IllegalStateException if there is none
     */
    public T randomNeighbour(int place) {
        int next = topology.randomNeighbour(place);
        if (next == Topology.NONE) {
            throw new IllegalStateException("place " + place + " has no neighbour to draw");
        }
        return occupants.get(next);
    }

    /** Returns the occupants by place, as an unmodifiable list. */
    public List<T> asList() {
        return occupants;
    }

    public Stream<T> stream() {
        return occupants.stream();
    }

    @Override
    public Iterator<T> iterator() {
        return occupants.iterator();
    }

    private <E> List<E> each(IntFunction<E> element) {
        return List.copyOf(IntStream.range(0, topology.size()).mapToObj(element).toList());
    }

    private final class Neighbours extends AbstractList<T> {
        private final int place;

        Neighbours(int place) {
            this.place = place;
        }

        @Override
        public T get(int index) {
            return occupants.get(topology.neighbour(place, index));
        }

        @Override
        public int size() {
            return topology.degree(place);
        }
    }
}
