package dev.weft.toolkit.agents;

import dev.weft.Event;
import dev.weft.Sim;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An agent's visit list, next visit first, and its past visits. It travels with the agent. A visit leaves the list when
 * the agent sets out on it. An index outside the list throws {@link IndexOutOfBoundsException}.
 *
 * @see Region#leaveAt
 */
public final class Itinerary<R extends Region<R, ?>> implements Iterable<Visit<R>> {
    private final Space<R> space;
    private final List<Visit<R>> visits = new ArrayList<>();
    private final List<PastVisit<R>> past = new ArrayList<>();
    private int remembered;

    /** Whose it is, which {@link Region#replace} changes. */
    Object agent;

    /** The event at which the agent leaves, on the region that it is in. */
    @Nullable
    Event departure;

    Itinerary(Space<R> space, Object agent) {
        this.space = space;
        this.agent = agent;
    }

    /** Adds a visit at the end. */
    public void enqueue(R region) {
        insert(size(), new Visit<>(region));
    }

    /** Adds a visit at the end, with an action to run in that region on arrival. */
    public void enqueue(R region, Consumer<? super R> action) {
        insert(size(), new Visit<>(region, action));
    }

    /** Adds a visit before the one at {@code index}, which may also be the {@link #size}. */
    public void insert(int index, Visit<R> visit) {
        space.check(visit.region());
        visits.add(index == size() ? index : checked(index), visit);
    }

    /** Puts a visit in the place of another, which it returns. */
    public Visit<R> change(int index, Visit<R> visit) {
        space.check(visit.region());
        return visits.set(checked(index), visit);
    }

    public Visit<R> remove(int index) {
        return visits.remove(checked(index));
    }

    /** Removes all coming visits. */
    public void clear() {
        visits.clear();
    }

    public Visit<R> get(int index) {
        return visits.get(checked(index));
    }

    /** Counts the coming visits. */
    public int size() {
        return visits.size();
    }

    public boolean isEmpty() {
        return visits.isEmpty();
    }

    /** Goes through the coming visits as they are now, so the list may be changed meanwhile. */
    @Override
    public Iterator<Visit<R>> iterator() {
        return List.copyOf(visits).iterator();
    }

    /** Keeps the latest {@code bound} arrivals from now on, however the agent was moved. At first none are kept. */
    public void remember(int bound) {
        if (bound < 0) {
            throw new IllegalArgumentException("the number of past visits to remember is negative: " + bound);
        }
        remembered = bound;
        past.subList(0, Math.max(0, past.size() - bound)).clear();
    }

    /** Returns a copy of the arrivals that it {@link #remember remembers}, oldest first. */
    public List<PastVisit<R>> past() {
        return List.copyOf(past);
    }

    void arrived(R region) {
        if (remembered > 0) {
            if (past.size() == remembered) {
                past.remove(0);
            }
            past.add(new PastVisit<>(region, Sim.now()));
        }
    }

    void cancelDeparture() {
        if (departure != null) {
            departure.cancel();
            departure = null;
        }
    }

    private int checked(int index) {
        if (index < 0 || index >= size()) {
            throw new IndexOutOfBoundsException("there is no visit " + index + " in a visit list of " + size());
        }
        return index;
    }
}
