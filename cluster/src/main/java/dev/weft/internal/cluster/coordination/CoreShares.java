package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.transport.Handshake;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Divides each host's cores among its nodes by their committed work (Vitali, Pellegrini and Quaglia's load sharing). */
final class CoreShares {
    private static final long PERIOD_NANOS = 250_000_000;

    /** Each node's workers. */
    final int[] workers;

    private final boolean fixed;
    private final int[] processes;
    private final List<Handshake> nodes;
    private final Collection<List<Integer>> hosts;
    private long[] usefulBefore;
    private long reviewedNanos;
    private int[] proposed;

    /** @param fixedWorkers the workers of every node, or 0 if they share */
    CoreShares(List<Handshake> nodes, int[] processes, int fixedWorkers, long nowNanos) {
        reviewedNanos = nowNanos;
        this.nodes = nodes;
        this.processes = processes.clone();
        fixed = fixedWorkers > 0;
        hosts = IntStream.range(0, nodes.size())
                .boxed()
                .collect(Collectors.groupingBy(node -> nodes.get(node).host()))
                .values();
        usefulBefore = new long[nodes.size()];
        workers = new int[nodes.size()];
        Arrays.fill(workers, Math.max(1, fixedWorkers));
        int[] first = fixed
                ? workers
                : divideAll(Arrays.stream(processes).asDoubleStream().toArray());
        Arrays.setAll(workers, node -> Math.max(1, Math.min(first[node], processes[node])));
        proposed = workers.clone();
    }

    /**
     * Takes the time that each node's workers have spent on committed events so far. Returns whether {@link #workers} has
     * changed, which it does when two periods in a row call for the same.
     */
    boolean review(long[] usefulNanos, long nowNanos) {
        if (fixed || nowNanos - reviewedNanos < PERIOD_NANOS) {
            return false;
        }
        reviewedNanos = nowNanos;
        long[] before = usefulBefore;
        usefulBefore = usefulNanos.clone();
        double[] work = new double[workers.length];
        Arrays.setAll(work, node -> usefulBefore[node] - before[node]);
        int[] earlier = proposed;
        proposed = Arrays.stream(work).sum() > 0 ? divideAll(work) : workers.clone();
        boolean changes = Arrays.equals(proposed, earlier) && !Arrays.equals(proposed, workers);
        if (changes) {
            System.arraycopy(proposed, 0, workers, 0, workers.length);
        }
        return changes;
    }

    private int[] divideAll(double[] work) {
        int[] all = new int[work.length];
        for (List<Integer> host : hosts) {
            int[] shares = divide(
                    host.stream()
                            .mapToInt(node -> nodes.get(node).cores())
                            .max()
                            .orElse(1),
                    host.stream().mapToDouble(node -> work[node]).toArray(),
                    host.stream()
                            .mapToInt(node ->
                                    Math.min(processes[node], nodes.get(node).cores()))
                            .toArray(),
                    host.stream().mapToInt(node -> workers[node]).toArray());
            for (int i = 0; i < shares.length; i++) {
                all[host.get(i)] = shares[i];
            }
        }
        return all;
    }

    /**
     * Gives each node the whole part of its share of the work, but at least one core and no more than it can use. What is left
     * goes round in the order of the remainders, weighted by how slowly each node advances with the workers that it has.
     */
    static int[] divide(int cores, double[] work, int[] usable, int[] present) {
        double total = Math.max(Double.MIN_NORMAL, Arrays.stream(work).sum());
        int[] shares = new int[work.length];
        Arrays.setAll(shares, node -> Math.max(1, Math.min(usable[node], (int) (work[node] / total * cores))));
        List<Integer> order = IntStream.range(0, work.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        node -> -Math.max(0, work[node] / total * cores - shares[node]) * work[node] / present[node]))
                .toList();
        int left = cores - Arrays.stream(shares).sum();
        for (int before = 0; left > 0 && left != before; ) {
            before = left;
            for (int node : order) {
                if (left > 0 && shares[node] < usable[node]) {
                    shares[node]++;
                    left--;
                }
            }
        }
        // The one core of each idle node comes from the busiest.
        for (int most = Arrays.stream(shares).max().orElse(1);
                left < 0 && most > 1;
                most = Arrays.stream(shares).max().orElse(1)) {
            int richest = 0;
            while (shares[richest] != most) {
                richest++;
            }
            shares[richest]--;
            left++;
        }
        return shares;
    }
}
