package dev.weft.internal.placement;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;

/** How the committed work of the recent past lies along the process ids, and where to cut it into equal parts. */
final class LoadMap {
    /** The share of the load that is taken to be spread evenly, so that quiet processes are shared out too. */
    private static final double EVEN_SHARE = 0.02;

    private static final int EVEN_POINTS = 256;

    /** No stripe holds more than one part in this many of a worker's load. */
    private static final int STRIPES_UNDER_LOAD = 3;

    private final TreeMap<Integer, Double> loads = new TreeMap<>();
    private double total;

    void add(int process, double load) {
        loads.merge(process, load, Double::sum);
        total += load;
    }

    /** Gives each worker one range. */
    Layout cut(int processes, int workers) {
        int points = Math.min(processes, EVEN_POINTS);
        double even = (total > 0 ? total * EVEN_SHARE : 1) / points;
        for (int point = 0; point < points; point++) {
            add((int) ((long) point * processes / points), even);
        }
        int[] ends = new int[workers];
        Arrays.fill(ends, processes);
        double before = 0;
        int worker = 0;
        for (Map.Entry<Integer, Double> load : loads.entrySet()) {
            // A process goes to the side on which most of its load lies.
            while (worker < workers - 1 && before + load.getValue() / 2 > total * (worker + 1) / workers) {
                ends[worker++] = load.getKey();
            }
            before += load.getValue();
        }
        return new Layout(ends, workers);
    }

    /** Returns the widest even stripes that share this load out, and would still do so if it moved along the ids. */
    Layout stripes(int processes, int workers) {
        int stripes = 1;
        while (2L * stripes * workers <= processes
                && heaviestRun(processes / (stripes * workers)) > total / workers / STRIPES_UNDER_LOAD) {
            stripes *= 2;
        }
        return Layout.even(processes, workers, stripes);
    }

    /** Returns the most load that any {@code width} consecutive ids have. */
    private double heaviestRun(int width) {
        double heaviest = 0;
        double load = 0;
        Iterator<Map.Entry<Integer, Double>> tail = loads.entrySet().iterator();
        Map.Entry<Integer, Double> first = null;
        for (Map.Entry<Integer, Double> last : loads.entrySet()) {
            load += last.getValue();
            for (first = first == null ? tail.next() : first;
                    first.getKey() <= last.getKey() - width;
                    first = tail.next()) {
                load -= first.getValue();
            }
            heaviest = Math.max(heaviest, load);
        }
        return heaviest;
    }

    /** Returns the largest share of the load that any worker would have. */
    double peak(Layout layout) {
        double[] shares = new double[layout.workers()];
        loads.forEach((process, load) -> shares[layout.workerOf(process)] += load / total);
        return Arrays.stream(shares).max().orElseThrow();
    }
}
