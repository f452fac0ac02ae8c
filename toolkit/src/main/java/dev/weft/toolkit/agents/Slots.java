package dev.weft.toolkit.agents;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Agents in order, with their ids and itineraries: those of a region, or a party on its way. An agent keeps its slot, and
 * leaves a hole. No array gets a second holder, and no loop writes two arrays, as either is costly to track.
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

    private @Nullable Map<Object, Integer> index;
    private int searches;

    Slots(int capacity) {
        agents = new Object[capacity];
        ids = new long[capacity];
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

    /** Returns a copy of the slots that the low halves of some {@code picks} name. */
    Slots select(long[] picks, int from, int count, int capacity) {
        Slots copy = new Slots(capacity);
        for (int i = 0; i < count; i++) {
            copy.agents[i] = agents[(int) picks[from + i]];
        }
        for (int i = 0; i < count; i++) {
            copy.ids[i] = ids[(int) picks[from + i]];
        }
        for (int i = 0; itineraries != null && i < count; i++) {
            copy.setItinerary(i, itineraries[(int) picks[from + i]]);
        }
        copy.end = count;
        return copy;
    }

    /** Returns the slots that are no holes, followed by anything. */
    long[] taken() {
        long[] picks = new long[end];
        for (int slot = 0, picked = 0; slot < picks.length; slot++) {
            picks[picked] = slot;
            picked += agents[slot] == null ? 0 : 1;
        }
        return picks;
    }

    void clear(long[] picks) {
        for (int i = 0; index != null && i < picks.length; i++) {
            index.remove(agents[(int) picks[i]]);
        }
        for (int i = 0; i < picks.length; i++) {
            agents[(int) picks[i]] = null;
        }
        for (int i = 0; itineraries != null && i < picks.length; i++) {
            itineraries[(int) picks[i]] = null;
        }
    }

    /** Whether the picked agents are records, and have nothing else that can change. */
    boolean areImmutable(long[] picks) {
        int records = 0;
        for (int i = 0; i < picks.length; i++) {
            records += agents[(int) picks[i]] instanceof Record ? 1 : 0;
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
