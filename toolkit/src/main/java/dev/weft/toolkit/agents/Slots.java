package dev.weft.toolkit.agents;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Agents in order, with their ids and itineraries: those of a region, or a party on its way. An agent keeps its slot, and
 * leaves a hole. For the sake of tracking, no array gets a second holder, and long loops fill new arrays in local variables.
 */
final class Slots {
    static final int ABSENT = -1;

    /** Up to so many slots, a search is cheaper than an index. */
    private static final int LONGEST_SEARCH = 64;

    /** Making an index costs about as much as this many searches. */
    private static final int SEARCHES_PER_INDEX = 64;

    final @Nullable Object[] agents;
    final long[] ids;

    /** The slots from here on have never been used. */
    int end;

    private @Nullable Itinerary<?> @Nullable [] itineraries;

    private @Nullable IdentityHashMap<Object, Integer> index;
    private int searches;

    /** Written so that the JIT compiler keeps the loads of {@link #warm}. */
    int warmed;

    Slots(@Nullable Object[] agents, long[] ids, int end) {
        this.agents = agents;
        this.ids = ids;
        this.end = end;
    }

    int find(@Nullable Object agent) {
        if (agent == null) {
            return ABSENT;
        } else if (end <= LONGEST_SEARCH || (index == null && ++searches <= SEARCHES_PER_INDEX)) {
            int slot = end - 1;
            while (slot >= 0 && agents[slot] != agent) {
                slot--;
            }
            return slot;
        } else if (index == null) {
            index = new IdentityHashMap<>();
            enter(0, end);
        }
        return index.getOrDefault(agent, ABSENT);
    }

    void set(int slot, @Nullable Object agent) {
        if (index != null) {
            index.remove(agents[slot]);
        }
        agents[slot] = agent;
        enter(slot, slot + 1);
    }

    boolean hasItineraries() {
        return itineraries != null;
    }

    @SuppressWarnings("unchecked")
    <R extends Region<R, ?>> @Nullable Itinerary<R> itinerary(int slot) {
        return itineraries == null ? null : (Itinerary<R>) itineraries[slot];
    }

    void cancelDeparture(int slot) {
        Itinerary<?> itinerary = itineraries == null ? null : itineraries[slot];
        if (itinerary != null) {
            itinerary.cancelDeparture();
        }
    }

    /** Puts another object in an agent's slot, with its itinerary. */
    void replace(int slot, Object successor) {
        set(slot, successor);
        Itinerary<?> itinerary = itineraries == null ? null : itineraries[slot];
        if (itinerary != null) {
            itinerary.agent = successor;
        }
    }

    void setItinerary(int slot, @Nullable Itinerary<?> itinerary) {
        if (itineraries == null && itinerary != null) {
            itineraries = new Itinerary<?>[agents.length];
        }
        if (itineraries != null) {
            itineraries[slot] = itinerary;
        }
    }

    void append(Object agent, long id) {
        ids[end] = id;
        set(end++, agent);
    }

    /** Appends a party, which has no holes. */
    void append(Slots party) {
        System.arraycopy(party.agents, 0, agents, end, party.end);
        System.arraycopy(party.ids, 0, ids, end, party.end);
        for (int slot = 0; party.itineraries != null && slot < party.end; slot++) {
            setItinerary(end + slot, party.itineraries[slot]);
        }
        enter(end, end + party.end);
        end += party.end;
    }

    /** Returns a party of the slots that the low halves of some picks name. */
    Slots select(long[] picks, int from, int count) {
        @Nullable Object[] sourceAgents = agents;
        long[] sourceIds = ids;
        @Nullable Object[] newAgents = new Object[count];
        long[] newIds = new long[count];
        for (int i = 0; i < count; i++) {
            int slot = (int) picks[from + i];
            newAgents[i] = sourceAgents[slot];
            newIds[i] = sourceIds[slot];
        }
        Slots party = new Slots(newAgents, newIds, count);
        for (int i = 0; itineraries != null && i < count; i++) {
            party.setItinerary(i, itineraries[(int) picks[from + i]]);
        }
        return party;
    }

    /** Returns a copy with no holes, and without the slots that the low halves of the picks name in rising order. */
    Slots without(long[] picks, int capacity) {
        @Nullable Object[] sourceAgents = agents;
        long[] sourceIds = ids;
        @Nullable Itinerary<?>[] sourceItineraries = itineraries;
        @Nullable Object[] newAgents = new Object[capacity];
        long[] newIds = new long[capacity];
        @Nullable Itinerary<?>[] newItineraries = new Itinerary<?>[sourceItineraries == null ? 0 : capacity];
        int kept = 0;
        for (int pick = 0, slot = 0; pick <= picks.length; pick++, slot++) {
            for (int gap = pick < picks.length ? (int) picks[pick] : end; slot < gap; slot++) {
                Object agent = sourceAgents[slot];
                if (agent != null) {
                    if (sourceItineraries != null) {
                        newItineraries[kept] = sourceItineraries[slot];
                    }
                    newAgents[kept] = agent;
                    newIds[kept++] = sourceIds[slot];
                }
            }
        }
        Slots copy = new Slots(newAgents, newIds, kept);
        copy.itineraries = sourceItineraries == null ? null : newItineraries;
        return copy;
    }

    /** Loads the agents in a loop so short that their cache misses overlap, which they do not among barriers. */
    void warm() {
        @Nullable Object[] all = agents;
        int records = 0;
        for (int slot = 0; slot < all.length; slot++) {
            records += all[slot] instanceof Record ? 1 : 0;
        }
        warmed = records;
    }

    /** Whether the picked agents are records, and have nothing else that can change. */
    boolean areImmutable(long[] picks) {
        @Nullable Object[] all = agents;
        int records = 0;
        for (int i = 0; i < picks.length; i++) {
            records += all[(int) picks[i]] instanceof Record ? 1 : 0;
        }
        return records == picks.length && itineraries == null;
    }

    private void enter(int from, int to) {
        for (int slot = from; index != null && slot < to; slot++) {
            Object agent = agents[slot];
            if (agent != null) {
                index.put(agent, slot);
            }
        }
    }
}
