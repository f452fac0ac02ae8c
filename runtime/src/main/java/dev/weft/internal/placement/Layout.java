package dev.weft.internal.placement;

import java.util.Arrays;

/**
 * Ranges of process ids, dealt to the workers in turn.
 *
 * @param ends for each range, the first id beyond it
 */
@SuppressWarnings("ArrayRecordComponent")
record Layout(int[] ends, int workers) {
    /** Gives each worker {@code stripes} ranges of equal width. */
    static Layout even(int processes, int workers, int stripes) {
        int[] ends = new int[workers * stripes];
        Arrays.setAll(ends, range -> (int) (((range + 1L) * processes + ends.length - 1) / ends.length));
        return new Layout(ends, workers);
    }

    int workerOf(int id) {
        int low = 0;
        for (int high = ends.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ends[middle] > id) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low % workers;
    }
}
