package dev.weft.internal.placement;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** How the committed work of the recent past lies along the process ids, and where to cut it into equal parts. */
final class LoadMap {
    /** The share of the load that is taken to be spread evenly, so that quiet processes are shared out too. */
    private static final double EVEN_SHARE = 0.02;

    private static final int EVEN_POINTS = 256;

    private final TreeMap<Integer, Double> loads = new TreeMap<>();
    private double total;

    void add(int process, double load) {
        loads.merge(process, load, Double::sum);
        total += load;
    }

    /** Returns, for each worker, the first id that is not its own. */
    int[] cut(int processes, int workers) {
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
        return ends;
    }

    /** Returns the largest share of the load that any worker would have. */
    double peak(int[] ends) {
        double peak = 0;
        for (int worker = 0; worker < ends.length; worker++) {
            double load = 0;
            for (double part : loads.subMap(worker == 0 ? 0 : ends[worker - 1], ends[worker])
                    .values()) {
                load += part;
            }
            peak = Math.max(peak, load);
        }
        return peak / total;
    }
}
