package dev.weft.benchmarks.models;

/**
 * Processes that each scatter writes over a table of their own. Incremental saving logs every write, while one full checkpoint
 * covers many events.
 */
public final class Scatter extends TimedProcess {
    private static final int PROCESSES = 32;
    private static final int INDEX_BITS = 13;
    private static final int WRITES = 200;

    private final long[] table = new long[1 << INDEX_BITS];

    private Scatter(int id) {
        super(id);
    }

    /** Takes the end time. */
    public static void main(String[] args) {
        Scatter[] all = new Scatter[PROCESSES];
        for (int id = 0; id < all.length; id++) {
            all[id] = new Scatter(id);
        }
        measure(all, Double.parseDouble(args[0]));
    }

    @Override
    protected void start() {
        schedule(delay(), this::step);
    }

    private void step() {
        work(0);
        for (int i = 0; i < WRITES; i++) {
            int slot = (int) ((state * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - INDEX_BITS));
            table[slot] += i + 1;
            state = state * 31 + table[slot];
        }
        schedule(delay(), this::step);
    }
}
