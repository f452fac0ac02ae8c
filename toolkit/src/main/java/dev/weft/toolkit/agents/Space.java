package dev.weft.toolkit.agents;

import dev.weft.Simulation;
import dev.weft.toolkit.topology.Places;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A topology with a region in each place. It never changes, so every process may read it at once.
 *
 * <pre>{@code
 * Space<Cell> cells = new Space<>(simulation, Topology.torus(64, 64), 0.1, Cell::new);
 * }</pre>
 */
public final class Space<R extends Region<R, ?>> implements Iterable<R> {
    private final Topology topology;
    private final double delay;
    private final @Nullable Places<R> regions;

    /** Emptied once the regions exist: a summary that the space could reach would count as shared by all of them. */
    private final List<Summary<R, ?>> unconnected = new ArrayList<>();

    /**
     * Makes a region for each place in turn, and adds it to the simulation.
     *
     * @param delay the time that an agent or a summary takes from one region to another. Zero is allowed, but slow in
     *     parallel
     */
    public Space(Simulation simulation, Topology topology, double delay, Function<Site<R>, ? extends R> region) {
        if (!(delay >= 0 && delay <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("the delay between regions must be finite and not negative: " + delay);
        }
        this.topology = topology;
        this.delay = delay;
        regions = topology.fill(place -> simulation.add(settle(region, place)));
        unconnected.forEach(Summary::connect);
        unconnected.clear();
    }

    public Topology topology() {
        return topology;
    }

    /** Returns the time that an agent or a summary takes from one region to another. */
    public double delay() {
        return delay;
    }

    /** Returns the region in a place of the topology. */
    public R get(int place) {
        return places().get(place);
    }

    public Stream<R> stream() {
        return places().stream();
    }

    @Override
    public Iterator<R> iterator() {
        return places().iterator();
    }

    /** Counts the agents that are between two regions. It reads every region, so it is meant for use between runs. */
    public long travelling() {
        return stream().mapToLong(Region::sentLessReceived).sum();
    }

    /** Counts all agents, with those that are {@link #travelling}. */
    public long population() {
        return stream().mapToLong(Region::count).sum() + travelling();
    }

    Places<R> places() {
        if (regions == null) {
            throw new IllegalStateException("the space is still making its regions: use them from start() on");
        }
        return regions;
    }

    /** Returns the place of a region that an agent is to go to. */
    int check(R destination) {
        if (Objects.requireNonNull(destination, "the region to go to is null").space() != this) {
            throw new IllegalArgumentException(destination + " belongs to another space");
        }
        return destination.place();
    }

    void register(Summary<R, ?> summary) {
        if (regions != null) {
            throw new IllegalStateException("a summary must be made with its region, in a field or the constructor");
        }
        unconnected.add(summary);
    }

    private R settle(Function<Site<R>, ? extends R> maker, int place) {
        R region = Objects.requireNonNull(maker.apply(new Site<>(this, place)), "the region of a site is null");
        if (region.space() != this || region.place() != place) {
            throw new IllegalArgumentException("the region for place " + place + " was made from another site");
        }
        return region;
    }
}
