package dev.weft.internal.kernel;

import dev.weft.internal.options.Options;

/**
 * Decides how long events run one at a time after a pause. Where pauses come so thick that speculation cannot pay, that
 * time doubles from one try to the next. With {@code engine=auto} it also compares the two ways when the workers are
 * mostly idle or undone.
 */
final class Governor {
    private static final long SHORT_PHASE_NANOS = 1_000_000;
    private static final long FIRST_STRETCH_NANOS = 20_000;
    private static final long MAX_STRETCH_NANOS = 2_000_000_000;
    private static final long FIRST_REVIEW_NANOS = 200_000_000;
    private static final long PROBE_NANOS = 20_000_000;

    /** With fewer cores' worth of useful work than this, one thread without barriers may well be faster. */
    private static final double DOUBTFUL_CORES = 1.3;

    private final Crew crew;
    private final boolean automatic;
    private final boolean stressed;

    private long phaseStartNanos;
    private long stretchNanos;
    private long reviewNanos = FIRST_REVIEW_NANOS;
    private Sample reviewed = new Sample(0, 0, 0, 0);

    /** The committed events a nanosecond that the last review found doubtful, or 0. */
    private double doubtfulRate;

    private record Sample(long nanos, long committed, long undone, long idleNanos) {}

    Governor(Crew crew, Options options) {
        this.crew = crew;
        stressed = options.stress() != null;
        automatic = options.engine() == Options.Engine.AUTO && !stressed;
    }

    void phaseStarts() {
        phaseStartNanos = System.nanoTime();
        doubtfulRate = 0;
        reviewed = sample();
    }

    private Sample sample() {
        long committed = 0;
        long undone = 0;
        long idleNanos = 0;
        for (Worker worker : crew.workers) {
            committed += worker.history.committed;
            undone += worker.counters.undoneEvents;
            idleNanos += worker.idleNanos;
        }
        return new Sample(System.nanoTime(), committed, undone, idleNanos);
    }

    /** Called now and then while the workers run. Returns true to pause them and try one thread. */
    boolean doubts() {
        if (!automatic || System.nanoTime() - reviewed.nanos() < reviewNanos) {
            return false;
        }
        Sample now = sample();
        double nanos = now.nanos() - reviewed.nanos();
        double committed = now.committed() - reviewed.committed();
        if (committed < 16 * crew.workers.length) {
            return false;
        }
        double busyCores = crew.workers.length - (now.idleNanos() - reviewed.idleNanos()) / nanos;
        double usefulCores = busyCores * committed / (committed + now.undone() - reviewed.undone());
        reviewed = now;
        doubtfulRate = usefulCores < DOUBTFUL_CORES ? committed / nanos : 0;
        return doubtfulRate > 0;
    }

    /**
     * Returns how long to run events one at a time now.
     *
     * @param lasting whether the pause had a cause that is likely to come again
     */
    long stretchAfterPause(boolean lasting) {
        if (doubtfulRate > 0) {
            return PROBE_NANOS;
        } else if (stressed || !lasting) {
            return 0;
        } else if (System.nanoTime() - phaseStartNanos < SHORT_PHASE_NANOS) {
            return lengthen(FIRST_STRETCH_NANOS);
        }
        stretchNanos /= 4;
        return stretchNanos;
    }

    /** Takes the rate of the stretch that has just run. Returns how much longer to go on one at a time. */
    long stretchAfterProbe(double eventsPerNano) {
        if (doubtfulRate == 0) {
            return 0;
        } else if (eventsPerNano > doubtfulRate) {
            return lengthen(FIRST_REVIEW_NANOS) * 4;
        }
        stretchNanos = 0;
        reviewNanos *= 2;
        return 0;
    }

    private long lengthen(long least) {
        stretchNanos = Math.min(MAX_STRETCH_NANOS, Math.max(least, 2 * stretchNanos));
        return stretchNanos;
    }
}
