package dev.weft.internal.monitor.profile;

import java.util.ArrayList;
import java.util.List;

/** Evenly spaced moments of a run of any length: whenever they are too many, every other one goes. */
final class Series {
    static final int CAPACITY = 400;
    static final long FIRST_STEP_NANOS = 20_000_000;

    private final List<ChartPoint> moments = new ArrayList<>();
    private long stepNanos = FIRST_STEP_NANOS;
    private long dueNanos;

    boolean isDue(long wallNanos) {
        return wallNanos >= dueNanos;
    }

    void add(ChartPoint moment) {
        moments.add(moment);
        if (moments.size() > CAPACITY) {
            for (int i = 0; i <= CAPACITY / 2; i++) {
                moments.set(i, moments.get(2 * i));
            }
            moments.subList(CAPACITY / 2 + 1, moments.size()).clear();
            stepNanos *= 2;
        }
        // A little early, so that a tick which comes on time is not missed.
        dueNanos = moment.wallNanos() + stepNanos - FIRST_STEP_NANOS / 4;
    }

    /** Returns the moments, with {@code last} in place of one so near that the rates between them would be noise. */
    List<ChartPoint> endingWith(ChartPoint last) {
        List<ChartPoint> all = new ArrayList<>(moments);
        if (all.size() > 1 && last.wallNanos() - all.get(all.size() - 1).wallNanos() < stepNanos / 2) {
            all.remove(all.size() - 1);
        }
        all.add(last);
        return all;
    }
}
