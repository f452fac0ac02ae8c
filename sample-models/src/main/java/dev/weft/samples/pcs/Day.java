package dev.weft.samples.pcs;

/** The daily cycle of demand, for a day of the given length. */
record Day(double seconds) {
    static final int PERIOD_HOURS = 4;
    static final int PERIODS = 24 / PERIOD_HOURS;

    /** The share of the peak load in each hour: lowest before breakfast, highest from mid-morning to lunch. */
    private static final double[] LOAD = {
        0.4, 0.3, 0.25, 0.2, 0.2, 0.2, 0.2, 0.3, 0.6, 0.9, 1, 1, 1, 0.8, 0.7, 0.7, 0.7, 0.8, 0.8, 0.7, 0.6, 0.6, 0.5,
        0.4
    };

    double load(double time) {
        return LOAD[hour(time)];
    }

    int period(double time) {
        return hour(time) / PERIOD_HOURS;
    }

    private int hour(double time) {
        return (int) ((long) (24 * time / seconds) % 24);
    }
}
