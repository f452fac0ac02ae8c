package dev.weft.internal.cluster.reclaim;

/** Tells when a model's set-up has filled so much of node 0's heap that its processes should go to their nodes early. */
public final class HeapPressureMonitor {
    private static final double FIRST_LOOK = 0.5;
    private static final double FULL = 0.85;

    /** With less than this share in use after a collection, there is room enough. */
    private static final double ROOMY = 0.35;

    private final Runtime runtime = Runtime.getRuntime();
    private double nextLook = FIRST_LOOK;

    private double used() {
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }

    public boolean isFull() {
        if (used() < nextLook) {
            return false;
        }
        // What is in use includes garbage until then.
        System.gc();
        double live = used();
        lookHalfWayFrom(live);
        return live > ROOMY;
    }

    public void relieved() {
        System.gc();
        lookHalfWayFrom(used());
    }

    private void lookHalfWayFrom(double live) {
        nextLook = Math.max(FIRST_LOOK, Math.max(live + (1 - FULL) / 4, (live + FULL) / 2));
    }
}
