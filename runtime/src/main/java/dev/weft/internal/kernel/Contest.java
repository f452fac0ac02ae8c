package dev.weft.internal.kernel;

/**
 * Decides by their rates whether the workers or one thread without barriers go on. One thread is first tried in short
 * slices, of which a lucky one is enough. So it only keeps its place while the workers, after each of its ever longer
 * stretches, fail to beat the rate of that whole stretch.
 */
final class Contest {
    /** There are several slices, because the first ones run code that the JIT compiler has yet to compile for one thread. */
    static final long SLICE_NANOS = 40_000_000;

    static final int SLICES = 6;
    static final long FIRST_STRETCH_NANOS = 800_000_000;
    private static final long MAX_STRETCH_NANOS = 8_000_000_000L;

    /** Workers that reach this share of one thread's rate may only be waiting for the compiler, and get more time. */
    private static final double PROMISING = 0.6;

    private static final int SHARE_FOR_WORKERS = 4;

    private enum State {
        SETTLED,
        SLICING,
        STRETCHING,
        RETRYING
    }

    private State state = State.SETTLED;

    /** The rate that the side whose turn it is has to beat. */
    private double rateToBeat;

    private int slicesLeft;
    private long stretchNanos;
    private long retryNanos;

    /** Whether the workers have won the last contest, or there was none. */
    boolean isSettled() {
        return state == State.SETTLED;
    }

    /** Returns how long one thread is to run now, or 0 if it is the workers' turn. */
    long aloneNanos() {
        return state == State.SLICING ? SLICE_NANOS : state == State.STRETCHING ? stretchNanos : 0;
    }

    void begin(double workersRate) {
        state = State.SLICING;
        rateToBeat = workersRate;
        slicesLeft = SLICES;
        stretchNanos = FIRST_STRETCH_NANOS;
    }

    void ranAlone(double rate) {
        if (state == State.STRETCHING) {
            state = State.RETRYING;
            rateToBeat = rate;
            retryNanos = stretchNanos / SHARE_FOR_WORKERS;
        } else if (rate > rateToBeat) {
            state = State.STRETCHING;
        } else if (--slicesLeft == 0) {
            state = State.SETTLED;
        }
    }

    /** Calls off a turn of the one thread that the end of a run has cut short. */
    void workersStart() {
        state = state == State.RETRYING ? state : State.SETTLED;
    }

    void workersRan(double rate, long nanos) {
        retryNanos -= nanos;
        if (rate > rateToBeat) {
            state = State.SETTLED;
        } else if (retryNanos <= 0 || rate < PROMISING * rateToBeat) {
            state = State.STRETCHING;
            stretchNanos = Math.min(MAX_STRETCH_NANOS, 2 * stretchNanos);
        }
    }
}
