package dev.weft.internal.monitor.estimate;

/**
 * When each of some messages was sent, or some domains were last used, in every schedule. It is a cache: a full set drops its oldest entry,
 * which is the least likely to hold anything up.
 */
final class FinishTimes {
    private static final int WAYS = 2;
    private static final int LEAST_SLOTS = 1 << 12;
    private static final int MOST_SLOTS = 1 << 19;

    private final int lanes;
    private long[] keys = new long[0];
    private int[] sites = new int[0];
    private double[] times = new double[0];

    FinishTimes(int lanes) {
        this.lanes = lanes;
        reserve(0);
    }

    /** Makes room for about so many entries. Growing forgets them all. */
    void reserve(long entries) {
        int slots = (int) Math.min(MOST_SLOTS, Math.max(LEAST_SLOTS, Long.highestOneBit(2 * entries)));
        if (slots > keys.length) {
            keys = new long[slots];
            sites = new int[slots];
            times = new double[slots * lanes];
        }
    }

    private int setOf(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (keys.length - WAYS);
    }

    /** Returns the slot of a key, which is not 0, or else -1. */
    int find(long key) {
        int first = setOf(key);
        return keys[first] == key ? first : keys[first + 1] == key ? first + 1 : -1;
    }

    void put(long key, int site, double[] finish) {
        int first = setOf(key);
        int slot = find(key);
        if (slot < 0) {
            slot = keys[first] == 0 || (keys[first + 1] != 0 && time(first, 0) <= time(first + 1, 0))
                    ? first
                    : first + 1;
        }
        keys[slot] = key;
        sites[slot] = site;
        System.arraycopy(finish, 0, times, slot * lanes, lanes);
    }

    void remove(int slot) {
        keys[slot] = 0;
    }

    int site(int slot) {
        return sites[slot];
    }

    double time(int slot, int lane) {
        return times[slot * lanes + lane];
    }
}
