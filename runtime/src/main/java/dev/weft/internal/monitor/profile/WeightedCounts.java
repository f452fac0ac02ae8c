package dev.weft.internal.monitor.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums by key, in bounded memory: when it is full, the lighter half of the keys is forgotten. */
public final class WeightedCounts<K> {
    static final int CAPACITY = 1 << 13;

    private final Map<K, double[]> sums = new HashMap<>();
    private double total;

    public void add(K key, double amount) {
        total += amount;
        put(key, amount);
    }

    public void addAll(WeightedCounts<K> other) {
        total += other.total;
        for (Map.Entry<K, double[]> entry : other.sums.entrySet()) {
            put(entry.getKey(), entry.getValue()[0]);
        }
    }

    private void put(K key, double amount) {
        double[] sum = sums.get(key);
        if (sum != null) {
            sum[0] += amount;
            return;
        } else if (sums.size() == CAPACITY) {
            prune();
        }
        sums.put(key, new double[] {amount});
    }

    private void prune() {
        double[] sorted = new double[sums.size()];
        int count = 0;
        for (double[] sum : sums.values()) {
            sorted[count++] = sum[0];
        }
        Arrays.sort(sorted);
        double median = sorted[count / 2];
        sums.values().removeIf(sum -> sum[0] <= median);
    }

    public double of(K key) {
        double[] sum = sums.get(key);
        return sum == null ? 0 : sum[0];
    }

    /** The sum of all that was added, also for keys that are forgotten. */
    public double total() {
        return total;
    }

    /** Returns the heaviest keys, in that order. */
    public List<K> top(int most) {
        List<Map.Entry<K, double[]>> entries = new ArrayList<>(sums.entrySet());
        entries.sort((a, b) -> Double.compare(b.getValue()[0], a.getValue()[0]));
        List<K> keys = new ArrayList<>();
        for (int i = 0; i < Math.min(most, entries.size()); i++) {
            keys.add(entries.get(i).getKey());
        }
        return keys;
    }

    public @Nullable K heaviest() {
        return sums.isEmpty() ? null : top(1).get(0);
    }
}
