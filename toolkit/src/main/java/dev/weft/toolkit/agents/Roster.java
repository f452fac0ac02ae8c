package dev.weft.toolkit.agents;

import dev.weft.Sim;
import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A region's agents, in the order in which they entered. Holes are closed by going over to new {@link Slots}, never in
 * place, so an iterator can go on with the old ones.
 */
final class Roster<A> extends AbstractCollection<A> {
    private static final int SPARE = 4;

    Slots slots = new Slots(new Object[0], new long[0], 0);
    private int count;

    /** Goes up whenever an agent enters or leaves. */
    int changes;

    /** Goes up whenever an agent is replaced. */
    int replacements;

    @Override
    public int size() {
        return count;
    }

    @Override
    public boolean contains(@Nullable Object agent) {
        return slots.find(agent) != Slots.ABSENT;
    }

    @Override
    public Iterator<A> iterator() {
        return new Cursor();
    }

    @Override
    public Object[] toArray() {
        @Nullable Object[] agents = slots.agents;
        Object[] present = new Object[count];
        for (int slot = 0, end = slots.end, next = 0; slot < end; slot++) {
            Object agent = agents[slot];
            if (agent != null) {
                present[next++] = agent;
            }
        }
        return present;
    }

    /** Does not promise a size, as agents may leave while a stream runs. */
    @Override
    public Spliterator<A> spliterator() {
        return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED | Spliterator.NONNULL);
    }

    @SuppressWarnings("unchecked")
    @Nullable
    A at(Slots from, int slot) {
        return (A) from.agents[slot];
    }

    /** Returns the agent of a slot that is no hole. */
    A present(Slots from, int slot) {
        return Objects.requireNonNull(at(from, slot));
    }

    @Nullable
    A withId(long id) {
        for (int slot = 0; slot < slots.end; slot++) {
            if (slots.ids[slot] == id && slots.agents[slot] != null) {
                return at(slots, slot);
            }
        }
        return null;
    }

    /** Returns the agent of a slot in earlier slots or in a party, or its successor, or null if it is no longer here. */
    @Nullable
    A follow(Slots earlier, int slot, int replacementsThen) {
        int now = slots.find(earlier.agents[slot]);
        if (now != Slots.ABSENT && slots.ids[now] == earlier.ids[slot]) {
            return at(slots, now);
        }
        return replacements == replacementsThen ? null : withId(earlier.ids[slot]);
    }

    void replace(int slot, Object successor) {
        slots.replace(slot, successor);
        replacements++;
    }

    /** Draws the slots of a sample, in order. */
    long[] draw(double chance) {
        if (!(chance >= 0 && chance <= 1)) {
            throw new IllegalArgumentException("a chance must be from 0 to 1, not " + chance);
        }
        RandomGenerator random = Sim.random();
        // The gaps between the chosen are geometric, so there is one draw for each of them and none for the others.
        double meanGap = -1 / Math.log1p(-chance);
        long[] picks = new long[Math.min(count, (int) (1.25 * chance * count) + SPARE)];
        int picked = 0;
        for (int slot = 0, end = chance > 0 ? slots.end : 0; slot < end; slot++) {
            double gap = meanGap * random.nextExponential();
            if (!(gap < end - slot)) {
                break;
            }
            slot += (int) gap;
            if (slots.agents[slot] != null) {
                picks = picked < picks.length ? picks : Arrays.copyOf(picks, 2 * picked);
                picks[picked++] = slot;
            }
        }
        return Arrays.copyOf(picks, picked);
    }

    void enter(Object agent, long id) {
        makeRoom(1);
        slots.append(agent, id);
    }

    void enter(Slots party) {
        makeRoom(party.end);
        slots.append(party);
    }

    void vacate(int slot) {
        slots.set(slot, null);
        slots.setItinerary(slot, null);
        changes++;
        if (--count < slots.end / 4 - SPARE) {
            compact(2 * count + SPARE);
        }
    }

    /** Drops the slots that the low halves of the picks name in rising order, and leaves room for a few more to come. */
    void vacate(long[] picks) {
        slots = slots.without(picks, count + count / 8 + SPARE);
        count -= picks.length;
        changes++;
    }

    private void makeRoom(int newcomers) {
        if (newcomers > slots.agents.length - slots.end) {
            compact(count + count / 2 + newcomers + SPARE);
        }
        count += newcomers;
        changes++;
    }

    private void compact(int capacity) {
        slots = slots.without(new long[0], capacity);
    }

    /** Yields the agents that were here when it was made, and are here when their turn comes. */
    private final class Cursor implements Iterator<A> {
        private final Slots start = slots;
        private final int end = start.end;
        private final int replacementsAtStart = replacements;
        private int slot;

        private @Nullable A current() {
            A agent = at(start, slot);
            return agent == null || start == slots ? agent : follow(start, slot, replacementsAtStart);
        }

        @Override
        public boolean hasNext() {
            while (slot < end && current() == null) {
                slot++;
            }
            return slot < end;
        }

        @Override
        public A next() {
            A agent = hasNext() ? current() : null;
            if (agent == null) {
                throw new NoSuchElementException("no agent is left");
            }
            slot++;
            return agent;
        }

        @Override
        public void remove() {
            throw new UnsupportedOperationException("remove an agent with Region.remove, which is safe in a loop");
        }
    }
}
