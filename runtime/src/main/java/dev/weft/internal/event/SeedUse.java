package dev.weft.internal.event;

/** Notes whether a simulation depends on its seed. It is told when a stream is handed out, and never of a draw. Any thread may use it. */
public final class SeedUse {
    private static volatile boolean optionUsed;

    public final long seed;

    /** Whether the model chose the seed for this simulation, so that the JVM's option has no effect. Set before anything is drawn. */
    public boolean chosenInCode;

    private volatile boolean drawn;

    public SeedUse(long seed) {
        this.seed = seed;
    }

    /** Whether anything in this JVM has depended on the {@code seed} option so far. */
    public static boolean isOptionUsed() {
        return optionUsed;
    }

    /** Says that the model has been given a stream that the seed picks. */
    public void streamTaken() {
        if (!drawn) {
            seedRead();
            drawn = true;
        }
    }

    /** Says that the model has been given the seed itself. */
    public void seedRead() {
        if (!chosenInCode && !optionUsed) {
            optionUsed = true;
        }
    }

    public boolean hasStreams() {
        return drawn;
    }
}
