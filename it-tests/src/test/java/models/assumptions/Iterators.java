package models.assumptions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;

/** Iterators that outlive the event which checked their collections. */
public final class Iterators {
    private static final int KINDS = 7;

    private final List<Collection<Integer>> collections = filled();
    private final List<Iterator<Integer>> kept = new ArrayList<>();

    private Iterators() {
        while (kept.size() < KINDS) {
            kept.add(null);
        }
    }

    private static List<Collection<Integer>> filled() {
        List<Collection<Integer>> all = List.of(
                new ArrayList<>(),
                new LinkedList<>(),
                new ArrayDeque<>(),
                new PriorityQueue<>(),
                new HashSet<>(),
                new LinkedHashSet<>(),
                new TreeSet<>());
        all.forEach(collection -> collection.addAll(List.of(5, 3, 8, 1, 9, 2, 7)));
        return all;
    }

    public static void overOwn() {
        Peer.run(
                Iterators::new,
                (self, tick) -> change(self.state.collections, tick) + self.state.advance(self.state.collections));
    }

    public static void overForeign() {
        Peer.run(
                Iterators::new,
                (self, tick) -> change(self.state.collections, tick + self.id())
                        + self.state.advance(self.next.state.collections));
    }

    public static void overShared() {
        List<Collection<Integer>> shared = filled();
        Peer.run(Iterators::new, (self, tick) -> {
            boolean changes = tick == Peer.MIDWAY + 10 * self.id();
            return (changes ? change(shared, 0) : 0) + self.state.advance(shared);
        });
    }

    public static void handedOn() {
        Peer.run(Iterators::new, (self, tick) -> {
            long result = change(self.state.collections, tick) + self.state.advance(self.state.collections);
            int kind = tick % KINDS;
            Iterator<Integer> handed = self.state.kept.get(kind);
            Iterators taker = self.next.state;
            self.next.schedule(0.5, () -> taker.kept.set(kind, handed));
            return result;
        });
    }

    /** A loop over an immutable list has no hooks, but here the list's iterator was made by an earlier event. */
    public static void keptOfImmutableList() {
        Peer.run(Iterators::new, (self, tick) -> {
            List<Iterator<Integer>> kept = self.state.kept;
            if (tick % 20 == 0 || kept.get(0) == null) {
                kept.set(0, List.of(tick, 4, 6, 3, 8, 9, 2).iterator());
            }
            Iterable<Integer> values = tick % 5 == 4 ? () -> kept.get(0) : List.of(tick, 2, 3);
            long sum = 0;
            for (int value : values) {
                sum = 31 * sum + value;
                if (value % 3 == 0) {
                    break;
                }
            }
            return sum;
        });
    }

    /** Now and then replaces an element of each, and makes each grow. */
    private static long change(List<Collection<Integer>> collections, int tick) {
        long removed = 0;
        for (int kind = 0; kind < KINDS && tick % 10 == 0; kind++) {
            Collection<Integer> collection = collections.get(kind);
            Iterator<Integer> first = collection.iterator();
            removed += first.next();
            first.remove();
            collection.addAll(List.of(tick + 10, 1000 + collection.size()));
        }
        return removed;
    }

    private long advance(List<Collection<Integer>> over) {
        long result = 0;
        for (int kind = 0; kind < KINDS; kind++) {
            Iterator<Integer> iterator = kept.get(kind);
            try {
                if (iterator != null && iterator.hasNext()) {
                    result = result * 31 + iterator.next();
                    continue;
                }
            } catch (ConcurrentModificationException stale) {
                result--;
            }
            kept.set(kind, over.get(kind).iterator());
        }
        return result;
    }
}
