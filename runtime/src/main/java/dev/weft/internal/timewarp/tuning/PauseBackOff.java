package dev.weft.internal.timewarp.tuning;

/**
 * Says how long events run one at a time after one that had to. While pauses come too thick for speculation, that
 * doubles. The coordinator owns it.
 */
public final class PauseBackOff {
    private static final long FIRST_NANOS = 20_000;
    private static final long MAX_NANOS = 2_000_000_000;
    private static final long MAX_EVENTS = 4096;

    private final boolean stressed;
    private SequentialInterval last = SequentialInterval.SHORTEST;

    /** Events run one at a time until both this time has passed and so many have run. */
    public record SequentialInterval(long nanos, long events) {
        public static final SequentialInterval SHORTEST = new SequentialInterval(0, 1);

        public boolean isShortest() {
            return nanos == 0 && events == 1;
        }
    }

    /** @param stressed whether to count events, so that which of them speculate does not depend on the machine's speed */
    public PauseBackOff(boolean stressed) {
        this.stressed = stressed;
    }

    /** Follows a pause whose cause is likely to come again, and takes whether the phase before it was too short to repay it. */
    public SequentialInterval after(boolean tooShort) {
        if (stressed) {
            last = new SequentialInterval(0, tooShort ? Math.min(MAX_EVENTS, 2 * last.events) : 1);
        } else {
            last = new SequentialInterval(
                    tooShort ? Math.min(MAX_NANOS, Math.max(FIRST_NANOS, 2 * last.nanos)) : last.nanos / 4, 1);
        }
        return last;
    }
}
