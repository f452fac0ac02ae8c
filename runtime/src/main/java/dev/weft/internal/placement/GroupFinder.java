package dev.weft.internal.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.agrona.collections.Int2IntCounterMap;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;

/**
 * Finds the sets of processes that keep meeting each other and hardly anyone else, from a sample of rendezvous (after
 * Marziale and others, 2016). A mesh in which everything is connected yields none: cutting it is left to the ids.
 */
final class GroupFinder {
    private static final int MIN_RENDEZVOUS = 2;

    /** A pair belongs together if it makes up at least one in this many of its host's meetings. */
    private static final int PARTNERS = 16;

    /** A cluster is kept if at most one in this many of its members' meetings is with an outsider. */
    private static final int RENDEZVOUS_PER_OUTSIDER = 5;

    private final Long2LongHashMap pairs = new Long2LongHashMap(0);
    private final Int2IntHashMap hosted = new Int2IntHashMap(0);
    private final Int2IntHashMap parents = new Int2IntHashMap(-1);

    /** Counts a meeting: the host's id in the high half, the guest's in the low. */
    void add(long pair) {
        pairs.put(pair, pairs.get(pair) + 1);
        hosted.put(host(pair), hosted.get(host(pair)) + 1);
    }

    /** Returns the clusters of at most {@code most} processes, each as its sorted ids, ordered by the first. */
    List<int[]> find(int most) {
        pairs.forEachLong((pair, count) -> {
            if (count >= MIN_RENDEZVOUS && count * PARTNERS >= hosted.get(host(pair))) {
                join(host(pair), (int) pair);
            }
        });
        Int2IntCounterMap balance = new Int2IntCounterMap(0);
        pairs.forEachLong((pair, count) -> {
            int first = root(host(pair));
            int second = root((int) pair);
            int change = (int) (first == second ? count : -count * (RENDEZVOUS_PER_OUTSIDER - 1));
            balance.addAndGet(first, change);
            if (first != second) {
                balance.addAndGet(second, change);
            }
        });
        Int2ObjectHashMap<IntArrayList> members = new Int2ObjectHashMap<>();
        for (int process : new ArrayList<>(parents.keySet())) {
            members.computeIfAbsent(root(process), root -> new IntArrayList()).addInt(process);
        }
        List<int[]> clusters = new ArrayList<>();
        members.forEachInt((root, ids) -> {
            if (ids.size() <= most && balance.get(root) > 0) {
                int[] sorted = ids.toIntArray();
                Arrays.sort(sorted);
                clusters.add(sorted);
            }
        });
        clusters.sort(Comparator.comparingInt(ids -> ids[0]));
        return clusters;
    }

    private static int host(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    private void join(int a, int b) {
        int first = root(a);
        int second = root(b);
        parents.put(first, Math.min(first, second));
        parents.put(second, Math.min(first, second));
    }

    private int root(int process) {
        int root = process;
        while (parents.get(root) >= 0 && parents.get(root) != root) {
            root = parents.get(root);
        }
        for (int at = process; at != root; ) {
            at = parents.put(at, root);
        }
        return root;
    }
}
