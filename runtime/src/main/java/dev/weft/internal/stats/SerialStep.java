package dev.weft.internal.stats;

import java.util.concurrent.atomic.AtomicLong;

/** The kernel's steps that one thread at a time can take. They are timed, for the whole JVM, only while it makes an estimate. */
@SuppressWarnings("ImmutableEnumChecker")
public enum SerialStep {
    GVT("GVT"),
    COMMIT("commit"),
    UPDATES("deferred updates"),
    RANKING("ranking ties"),
    REBINDING("tuning");

    /** The property that names the file for an estimate, and turns its measuring on. */
    public static final String ESTIMATE = "dev.weft.estimate";

    /** A constant, so that the JIT compiler drops the measuring from ordinary runs. */
    public static final boolean TIMED = System.getProperty(ESTIMATE) != null;

    public final String label;

    private final AtomicLong nanos = new AtomicLong();
    private final AtomicLong count = new AtomicLong();

    SerialStep(String label) {
        this.label = label;
    }

    /** Returns what to give {@link #ends}. */
    public static long starts() {
        return TIMED ? System.nanoTime() : 0;
    }

    public void ends(long startNanos) {
        if (TIMED) {
            nanos.addAndGet(System.nanoTime() - startNanos);
            count.incrementAndGet();
        }
    }

    /** Leaves out of this step the time of another, which lies within it. */
    public void leaveOut(long startNanos) {
        if (TIMED) {
            nanos.addAndGet(startNanos - System.nanoTime());
        }
    }

    public long nanos() {
        return nanos.get();
    }

    public long count() {
        return count.get();
    }
}
