package dev.weft.internal.placement;

import dev.weft.internal.jit.Isolated;

/** The times of some of one worker's committed events, the latest few thousand. The coordinator reads them in a pause. */
@Isolated
public final class LoadSamples {
    private static final int CAPACITY = 2048;

    /** A longer sample, against the mean, met a collection or a context switch more likely than not. */
    private static final int OUTLIER = 16;

    final int[] processes = new int[CAPACITY];
    final float[] nanos = new float[CAPACITY];
    private long added;
    private double meanNanos;

    public void add(int process, long sampleNanos) {
        double clipped = added < 16 ? (double) sampleNanos : Math.min((double) sampleNanos, OUTLIER * meanNanos);
        meanNanos += (clipped - meanNanos) / 16;
        int slot = (int) (added++ % CAPACITY);
        processes[slot] = process;
        nanos[slot] = (float) clipped;
    }

    int size() {
        return (int) Math.min(added, CAPACITY);
    }

    /** Returns the slot of the sample that is {@code age} older than the latest. */
    int slot(int age) {
        return (int) ((added - 1 - age) % CAPACITY);
    }

    /** Returns the mean of the latest samples, or 0 if there are none. Any thread may ask, for an estimate. */
    double mean(int latest) {
        int count = Math.min(size(), latest);
        double sum = 0;
        for (int age = 0; age < count; age++) {
            sum += nanos[slot(age)];
        }
        return count == 0 ? 0 : sum / count;
    }

    /** Counts all samples ever added. Any thread may ask, for an estimate. */
    long added() {
        return added;
    }
}
