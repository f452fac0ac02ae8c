package dev.weft.toolkit.agents;

import dev.weft.Sim;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * What a region tells its neighbours, and its own copies of what they have told it. Reading a copy touches no other
 * process. In return a copy is older than the truth by the space's {@link Space#delay delay}.
 *
 * <pre>{@code
 * final Summary<Cell, Integer> crowd = summary(cell -> cell.crowd, 0);
 * }</pre>
 *
 * <p>All readers get the same object, so a value must never change: use a number, an enum, a record or {@code List.of}.
 */
public final class Summary<R extends Region<R, ?>, S> implements Iterable<S> {
    private final R region;
    private final Function<R, Summary<R, S>> field;

    /** By the index of the neighbour. */
    private final Object[] copies;

    private final List<Reader<R>> readers = new ArrayList<>();
    private S published;

    /** It names the region and not its summary, which would count as shared if two regions could reach it. */
    private record Reader<R>(R region, int index) {}

    Summary(R region, Function<R, Summary<R, S>> field, S initial) {
        this.region = region;
        this.field = field;
        published = Objects.requireNonNull(initial, "the initial value of a summary is null");
        copies = new Object[region.space().topology().degree(region.place())];
    }

    /** Sends a value to the regions that have this one as a neighbour, unless it equals the last. */
    public void publish(S value) {
        if (Objects.requireNonNull(value, "the value to publish is null").equals(published)) {
            return;
        }
        published = value;
        Function<R, Summary<R, S>> theirs = field;
        for (int i = 0; i < readers.size(); i++) {
            Reader<R> reader = readers.get(i);
            reader.region.schedule(
                    region.space().delay(), () -> theirs.apply(reader.region).copies[reader.index] = value);
        }
    }

    /** Returns the value that this region published last. */
    public S own() {
        return published;
    }

    /**
     * Returns the latest value that has come from a neighbour.
     *
     * @throws IllegalArgumentException if it is no neighbour
     */
    public S of(R neighbour) {
        List<R> neighbours = region.neighbours();
        for (int index = 0; index < copies.length; index++) {
            if (neighbours.get(index) == neighbour) {
                return copy(index);
            }
        }
        throw new IllegalArgumentException(neighbour + " is not a neighbour of " + region);
    }

    /** Returns the neighbour with the highest score of those that are eligible. {@code Sim.random()} breaks a tie. */
    public Optional<R> best(Predicate<? super S> eligible, ToDoubleFunction<? super S> score) {
        int best = -1;
        int ties = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < copies.length; index++) {
            S value = copy(index);
            if (eligible.test(value)) {
                double points = score.applyAsDouble(value);
                if (Double.isNaN(points)) {
                    throw new IllegalArgumentException("the score of " + value + " is NaN");
                } else if (points > highest) {
                    highest = points;
                    ties = 0;
                }
                if (points == highest && (++ties == 1 || Sim.random().nextInt(ties) == 0)) {
                    best = index;
                }
            }
        }
        return best < 0 ? Optional.empty() : Optional.of(region.neighbours().get(best));
    }

    /** Goes through the neighbours' values, in the order of {@link Region#neighbours}. */
    @Override
    public Iterator<S> iterator() {
        return new Iterator<>() {
            private int index;

            @Override
            public boolean hasNext() {
                return index < copies.length;
            }

            @Override
            public S next() {
                if (!hasNext()) {
                    throw new NoSuchElementException("no neighbour is left");
                }
                return copy(index++);
            }
        };
    }

    /** Subscribes to the neighbours, and starts from their initial values. */
    void connect() {
        if (field.apply(region) != this) {
            throw new IllegalArgumentException(
                    "the function of a summary of " + region + " must return the field that holds that summary");
        }
        for (int index = 0; index < copies.length; index++) {
            Summary<R, S> source = field.apply(region.neighbours().get(index));
            source.readers.add(new Reader<>(region, index));
            copies[index] = source.published;
        }
    }

    @SuppressWarnings("unchecked")
    private S copy(int index) {
        return (S) copies[index];
    }
}
