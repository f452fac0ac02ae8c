package dev.weft.toolkit.agents;

import dev.weft.Event;
import dev.weft.Sim;
import dev.weft.toolkit.topology.Grid;
import dev.weft.toolkit.topology.Topology;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Takes agents out of one region and into others. Those with the same destination go as a party, in one event. */
final class Journeys<R extends Region<R, A>, A> {
    /** Weft hands over only some dozens of mutable objects with one event. Records need no handing over. */
    private static final int LARGEST_MUTABLE_PARTY = 24;

    private final Region<R, A> region;
    private final Roster<A> roster;

    /** Adds up, over all regions, to the agents on their way. */
    long sentLessReceived;

    Journeys(Region<R, A> region, Roster<A> roster) {
        this.region = region;
        this.roster = roster;
    }

    void move(int slot, R destination, @Nullable Consumer<? super R> action) {
        Slots party = roster.slots.select(new long[] {slot}, 0, 1);
        send(party, destination, action);
        roster.vacate(slot);
        region.left(roster.present(party, 0));
    }

    void moveAll(Function<? super A, ? extends R> destination) {
        Slots slots = roster.slots;
        int changes = roster.changes;
        long[] picks = new long[roster.size()];
        int movers = 0;
        for (int slot = 0, end = slots.end; slot < end; slot++) {
            A agent = roster.at(slots, slot);
            R next = agent == null ? region.self() : destination.apply(agent);
            if (roster.changes != changes) {
                throw new IllegalStateException("the function of moveAll must not add, remove or move agents");
            } else if (next != region) {
                picks[movers++] = (long) region.space().check(next) << Integer.SIZE | slot;
            }
        }
        depart(Arrays.copyOf(picks, movers));
    }

    void scatter(double chance) {
        Topology topology = region.space().topology();
        RandomGenerator random = Sim.random();
        long[] picks = roster.draw(chance);
        // A grid draws evenly, but would work out its neighbours anew for each agent.
        int[] around = new int[topology instanceof Grid ? topology.degree(region.place()) : 0];
        for (int index = 0; index < around.length; index++) {
            around[index] = topology.neighbour(region.place(), index);
        }
        for (int i = 0; i < picks.length; i++) {
            int place = around.length > 0
                    ? around[random.nextInt(around.length)]
                    : topology.randomNeighbour(region.place(), random);
            if (place == Topology.NONE) {
                return;
            }
            picks[i] |= (long) place << Integer.SIZE;
        }
        depart(picks);
    }

    void leaveAt(Itinerary<R> itinerary, double time, Runnable lastly) {
        Event departure = region.scheduleAt(time, () -> leave(itinerary, lastly));
        itinerary.cancelDeparture();
        itinerary.departure = departure;
    }

    @SuppressWarnings("ReferenceEquality")
    private void leave(Itinerary<R> itinerary, Runnable lastly) {
        Event running = itinerary.departure;
        lastly.run();
        if (itinerary.departure == running) {
            itinerary.departure = null;
            if (itinerary.isEmpty()) {
                throw new IllegalStateException(
                        itinerary.agent + " is due to leave " + region + ", but its visit list is empty");
            }
            Visit<R> visit = itinerary.remove(0);
            move(roster.slots.find(itinerary.agent), visit.region(), visit.action());
        }
    }

    /** Each pick has a destination's place in its high half, and a slot in its low half. */
    private void depart(long[] picks) {
        if (picks.length == 0) {
            return;
        }
        Slots slots = roster.slots;
        int largest = slots.areImmutable(picks) ? picks.length : LARGEST_MUTABLE_PARTY;
        roster.vacate(picks);
        Arrays.sort(picks);
        for (int from = 0, to = 0; from < picks.length; from = to) {
            int place = (int) (picks[from] >> Integer.SIZE);
            while (to < picks.length && to - from < largest && picks[to] >> Integer.SIZE == place) {
                to++;
            }
            send(slots.select(picks, from, to - from), region.space().get(place), null);
        }
        for (long pick : picks) {
            region.left(roster.present(slots, (int) pick));
        }
    }

    private void send(Slots party, R destination, @Nullable Consumer<? super R> action) {
        Region<R, A> target = destination;
        target.schedule(region.travelTime(destination), () -> target.journeys.receive(party, action));
        sentLessReceived += party.end;
        for (int slot = 0; party.hasItineraries() && slot < party.end; slot++) {
            party.cancelDeparture(slot);
        }
    }

    private void receive(Slots party, @Nullable Consumer<? super R> action) {
        sentLessReceived -= party.end;
        roster.enter(party);
        for (int slot = 0; party.hasItineraries() && slot < party.end; slot++) {
            Itinerary<R> itinerary = party.itinerary(slot);
            if (itinerary != null) {
                itinerary.arrived(region.self());
            }
        }
        party.warm();
        int changes = roster.changes;
        int replacements = roster.replacements;
        for (int slot = 0; slot < party.end; slot++) {
            boolean untouched = roster.changes == changes && roster.replacements == replacements;
            A agent = untouched ? roster.present(party, slot) : roster.follow(party, slot, replacements);
            if (agent != null) {
                region.entered(agent);
            }
        }
        if (action != null && roster.follow(party, 0, replacements) != null) {
            action.accept(region.self());
        }
    }
}
