package dev.weft.toolkit.topology;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A topology that changes in mid-run. Add it to the simulation like any process, and give each process that reads it a
 * {@link #navigatorFor navigator}.
 *
 * <p>Any process may ask for a change. That is an event on the terrain, which makes a new immutable topology and sends it
 * to every navigator. So readers share no mutable state, and a change rolls back like any event. The event that asks does
 * not see the change; every event does that comes more than the terrain's delay later.
 */
public final class Terrain extends LogicalProcess {
    private final Topology original;
    private final List<Integer> goals;
    private final double delay;
    private final List<Subscription> subscriptions = new ArrayList<>();
    private Topology latest;
    private Edition published;
    private boolean publishing;

    public Terrain(Topology topology) {
        this(topology, List.of(), 0);
    }

    /**
     * Makes a terrain for a model with common goals, or in which news takes time.
     *
     * @param sharedGoals places that many head for; the routes to each are found once for each change, for all navigators
     * @param delay the simulated time that a change takes to reach the navigators
     */
    public Terrain(Topology topology, Collection<Integer> sharedGoals, double delay) {
        if (!(delay >= 0 && delay <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("the delay of a terrain cannot be " + delay);
        }
        this.delay = delay;
        original = topology;
        latest = topology;
        goals = List.copyOf(sharedGoals);
        published = Edition.of(topology, goals);
    }

    /** Returns a navigator that follows this terrain, by events on {@code process}. The process may be added later. */
    public Navigator navigatorFor(LogicalProcess process) {
        Navigator navigator = new Navigator(published);
        subscriptions.add(new Subscription(Objects.requireNonNull(process, "the process is null"), navigator));
        return navigator;
    }

    /** Returns the latest topology, for use between runs. In an event, {@link Navigator#topology} spares a rendezvous. */
    public Topology topology() {
        return latest;
    }

    /** As {@link Topology#withObstacle}. */
    public void addObstacle(int place) {
        change(topology -> topology.withObstacle(place));
    }

    public void removeObstacle(int place) {
        change(topology -> topology.withoutObstacle(place));
    }

    /** As {@link Topology#withWeight}. */
    public void setWeight(int from, int to, double weight) {
        change(topology -> topology.withWeight(from, to, weight));
    }

    /** A terrain never keeps a run from ending by {@link Sim#done}. */
    @Override
    protected void start() {
        Sim.done();
    }

    private void change(UnaryOperator<Topology> change) {
        // A trial, so that a mistake is thrown at the line that made it.
        Objects.requireNonNull(change.apply(original));
        schedule(0, () -> apply(change));
    }

    /** Changes that were asked for together are published together. */
    private void apply(UnaryOperator<Topology> change) {
        Topology before = latest;
        latest = change.apply(before);
        if (!publishing && latest != before) {
            publishing = true;
            schedule(0, this::publish);
        }
    }

    private void publish() {
        Edition edition = Edition.of(latest, goals);
        published = edition;
        publishing = false;
        for (Subscription subscription : subscriptions) {
            subscription.process.schedule(delay, () -> subscription.navigator.receive(edition));
        }
    }

    /**
     * Never added to a simulation. Weft shares what two processes reach, after which a write runs alone; but it does not
     * look through a process, so the navigator stays its reader's own.
     */
    private static final class Subscription extends LogicalProcess {
        final LogicalProcess process;
        final Navigator navigator;

        Subscription(LogicalProcess process, Navigator navigator) {
            this.process = process;
            this.navigator = navigator;
        }
    }
}
