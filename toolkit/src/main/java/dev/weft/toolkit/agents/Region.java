package dev.weft.toolkit.agents;

import dev.weft.LogicalProcess;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A process that holds agents. An agent is any object, told from others by identity, and is in one region at a time. A
 * method that is given an agent which is not here throws {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * final class Cell extends Region<Cell, Bug> {
 *     Cell(Site<Cell> site) { super(site); }
 *
 *     protected void entered(Bug bug) { schedule(1, () -> move(bug, randomNeighbour())); }
 * }
 * }</pre>
 *
 * @param <R> the subclass itself
 * @param <A> the type of the agents
 */
public abstract class Region<R extends Region<R, A>, A> extends LogicalProcess {
    private final Space<R> space;
    private final int place;
    private final Roster<A> roster = new Roster<>();
    final Journeys<R, A> journeys = new Journeys<>(this, roster);
    private long added;

    protected Region(Site<R> site) {
        space = site.space;
        place = site.place;
    }

    /** Called when an agent has been added or has arrived. */
    protected void entered(A agent) {}

    /** Called when an agent has been removed or has set out. */
    protected void left(A agent) {}

    /** Returns the time that an agent takes from here to {@code destination}: by default the space's delay. */
    protected double travelTime(R destination) {
        return space.delay();
    }

    /**
     * Makes a summary for a final field of the subclass.
     *
     * @param field gives that field of any region, as {@code cell -> cell.crowd} does
     * @param initial what the neighbours know until this region publishes
     */
    protected final <S> Summary<R, S> summary(Function<R, Summary<R, S>> field, S initial) {
        Summary<R, S> summary = new Summary<>(self(), field, initial);
        space.register(summary);
        return summary;
    }

    public final Space<R> space() {
        return space;
    }

    /** Returns this region's number in the topology. Asking another region for it is no rendezvous. */
    public final int place() {
        return place;
    }

    /** Returns an unmodifiable list, in the topology's order. */
    public final List<R> neighbours() {
        return space.places().neighbours(place);
    }

    /** Draws a neighbour as the topology does. Throws {@link IllegalStateException} if there is none. */
    public final R randomNeighbour() {
        return space.places().randomNeighbour(place);
    }

    /** Adds a new agent. Returns its id, which is unique in the space, the same in every run, and follows the agent. */
    public final long add(A agent) {
        return admit(checkNew(agent));
    }

    /** Adds {@code count} agents. The supplier must make a new one each time: to save time, that is not checked. */
    public final void populate(int count, Supplier<? extends A> newAgent) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of agents to add is negative: " + count);
        }
        for (int i = 0; i < count; i++) {
            admit(Objects.requireNonNull(newAgent.get(), "the agent is null"));
        }
    }

    /** Removes an agent for good. It no longer leaves at the time that was set. */
    public final void remove(A agent) {
        int slot = slotOf(agent);
        roster.slots.cancelDeparture(slot);
        roster.vacate(slot);
        left(agent);
    }

    /** Gives an agent's id, position, itinerary and time of leaving to another object, as when a record changes. */
    public final void replace(A agent, A successor) {
        int slot = slotOf(agent);
        if (successor != agent) {
            roster.replace(slot, checkNew(successor));
        }
    }

    /**
     * Returns a read-only view of the agents here, in the order in which they entered. A loop over it may add, remove and
     * move agents: it meets those that were here when it began and are here when their turn comes, or their successors.
     */
    public final Collection<A> agents() {
        return roster;
    }

    public final int count() {
        return roster.size();
    }

    public final int count(Predicate<? super A> which) {
        int count = 0;
        for (A agent : roster) {
            count += which.test(agent) ? 1 : 0;
        }
        return count;
    }

    /**
     * Returns a new list, in order, that has each agent with the given chance, as drawn from {@code Sim.random()}. The time
     * this takes goes with the length of that list.
     */
    public final List<A> sample(double chance) {
        List<A> sample = new ArrayList<>();
        for (long slot : roster.draw(chance)) {
            sample.add(roster.present(roster.slots, (int) slot));
        }
        return sample;
    }

    public final long idOf(A agent) {
        return roster.slots.ids[slotOf(agent)];
    }

    /** Returns the agent with this id, if it is here. */
    public final Optional<A> agent(long id) {
        return Optional.ofNullable(roster.withId(id));
    }

    /**
     * Sends an agent now to any region of the space, where it arrives after the {@link #travelTime}. That overrides a time
     * of leaving, and keeps the visit list. A move to this region does nothing.
     */
    public final void move(A agent, R destination) {
        int slot = slotOf(agent);
        if (space.check(destination) != place) {
            journeys.move(slot, destination, null);
        }
    }

    /**
     * Moves each agent to the region that the function returns, which is this one for an agent that stays. It is much
     * faster than single moves. The function must not add, remove or move agents.
     */
    public final void moveAll(Function<? super A, ? extends R> destination) {
        journeys.moveAll(destination);
    }

    /** Takes a step of a random walk: a {@link #sample} of the agents each move to a random neighbour, if there is any. */
    public final void scatter(double chance) {
        journeys.scatter(chance);
    }

    /** Returns an agent's visit list and past visits. */
    public final Itinerary<R> itinerary(A agent) {
        int slot = slotOf(agent);
        Itinerary<R> itinerary = roster.slots.itinerary(slot);
        if (itinerary == null) {
            itinerary = new Itinerary<>(space, agent);
            roster.slots.setItinerary(slot, itinerary);
        }
        return itinerary;
    }

    /**
     * Makes an agent set out at {@code time} on the visit that is then first in its {@link #itinerary}. A later call
     * overrides this one. If the list is empty at that time, the run ends with {@link IllegalStateException}.
     */
    public final void leaveAt(A agent, double time) {
        leaveAt(agent, time, () -> {});
    }

    /**
     * Like {@link #leaveAt(Object, double)}, with an action that runs just before the agent leaves. It may choose the
     * visit, or prevent the leaving with {@link #stay}, {@link #remove}, {@link #move} or another time.
     */
    public final void leaveAt(A agent, double time, Runnable beforeLeaving) {
        Objects.requireNonNull(beforeLeaving, "the action before leaving is null");
        journeys.leaveAt(itinerary(agent), time, beforeLeaving);
    }

    /** Withdraws an agent's time of leaving, if it has one. */
    public final void stay(A agent) {
        roster.slots.cancelDeparture(slotOf(agent));
    }

    @Override
    public String toString() {
        return "region " + place;
    }

    @SuppressWarnings("unchecked")
    final R self() {
        return (R) this;
    }

    final long sentLessReceived() {
        return journeys.sentLessReceived;
    }

    private long admit(A agent) {
        long id = added++ * space.topology().size() + place;
        roster.enter(agent, id);
        entered(agent);
        return id;
    }

    private A checkNew(A agent) {
        if (roster.contains(Objects.requireNonNull(agent, "the agent is null"))) {
            throw new IllegalArgumentException(agent + " is in " + this + " already");
        }
        return agent;
    }

    private int slotOf(A agent) {
        int slot = roster.slots.find(Objects.requireNonNull(agent, "the agent is null"));
        if (slot == Slots.ABSENT) {
            throw new IllegalArgumentException(
                    agent + " is not in " + this + ": it has left, was removed or replaced, or was never added");
        }
        return slot;
    }
}
