package dev.weft.internal.timewarp.tuning;

/** Says how long events run one at a time after one that had to. While pauses come too thick for speculation, that doubles. */
public final class PauseBackOff {
    private static final long FIRST_NANOS = 20_000;
    private static final long MAX_NANOS = 2_000_000_000;

    private long nanos;

    /** Follows a pause whose cause is likely to come again, and takes whether the phase before it was too short to repay it. */
    public long after(boolean tooShort) {
        nanos = tooShort ? Math.min(MAX_NANOS, Math.max(FIRST_NANOS, 2 * nanos)) : nanos / 4;
        return nanos;
    }
}
