package dev.weft.internal.kernel;

import dev.weft.internal.options.Options;
import dev.weft.internal.report.Findings;
import dev.weft.internal.report.Machine;
import java.util.Arrays;

/**
 * Decides how long events run one at a time after a pause. Where pauses come so thick that speculation cannot pay, that
 * time doubles from one try to the next. With {@code engine=auto} it also tries fewer workers, and one thread, when the
 * workers are mostly idle or undone; and after a while it tries them all again. Busy workers may still lose to one thread,
 * as what the barriers cost can only be found by running without them, so a long run tries that too, ever more rarely.
 */
final class Governor {
    private static final long SHORT_PHASE_NANOS = 1_000_000;
    private static final long FIRST_STRETCH_NANOS = 20_000;
    private static final long MAX_STRETCH_NANOS = 2_000_000_000;
    private static final long FIRST_REVIEW_NANOS = 200_000_000;
    private static final int FIRST_RETRY_REVIEWS = 10;

    /** A probe that loses costs its own time and a recompilation, about a tenth of this. */
    private static final long FIRST_ROUTINE_PROBE_NANOS = 4_000_000_000L;

    /** The compiler is done when it has worked for under a quarter of this time. */
    private static final long QUIET_NANOS = 1_000_000_000;

    private static final long LONGEST_WAIT_NANOS = 12_000_000_000L;

    /** No barriers cost so much that one thread could beat this many useful cores. */
    private static final double SAFE_CORES = 5;

    /** With fewer cores' worth of useful work than this, one thread without barriers may well be faster. */
    private static final double DOUBTFUL_CORES = 1.3;

    private static final double HOPELESS_CORES = 0.6;
    private static final int REVIEWS_TO_DOUBT = 8;

    /** Workers that are useful for less than this share of their time may do as well at half their number. */
    private static final double DOUBTFUL_SHARE = 0.4;

    private final Crew crew;
    private final Findings findings;
    private final boolean automatic;
    private final boolean stressed;
    private final Contest contest = new Contest();
    private long phaseStartNanos;
    private long stretchNanos;
    private long reviewNanos = FIRST_REVIEW_NANOS;
    private Progress reviewed;

    /** The number of workers to go on with. */
    int workers;

    /** The number before the last change and its rate, until the next review has judged that change; or 0. */
    private int formerWorkers;

    private double formerRate;
    private double lastRate;

    /** The speculation left until one thread is tried, however well the workers seem to do. */
    private long untilProbeNanos = FIRST_ROUTINE_PROBE_NANOS;

    private long routineProbeNanos = FIRST_ROUTINE_PROBE_NANOS;
    private long compiledNanos = -1;
    private long quietSinceNanos;

    private int doubtfulReviews;
    private int retryReviews = FIRST_RETRY_REVIEWS;
    private int reviewsUntilRetry;

    Governor(Crew crew, Options options, Findings findings) {
        this.crew = crew;
        this.findings = findings;
        stressed = options.stress() != null;
        automatic = options.engine() == Options.Engine.AUTO && !stressed;
        workers = crew.active;
        reviewed = Progress.of(crew);
    }

    /** @param fresh whether the measures so far no longer apply */
    void phaseStarts(boolean fresh) {
        contest.workersStart();
        phaseStartNanos = System.nanoTime();
        if (fresh) {
            reviewed = Progress.of(crew);
        }
    }

    /** Called now and then while the workers run. Returns true to pause them and try something else. */
    boolean doubts() {
        if (!automatic || System.nanoTime() - reviewed.nanos() < reviewNanos) {
            return false;
        }
        Progress now = Progress.of(crew);
        double nanos = now.nanos() - reviewed.nanos();
        double rate = now.committedSince(reviewed) / nanos;
        if (rate * nanos < 16 * workers) {
            return false;
        }
        // A worker that waits for a core does not know that it is idle.
        double onCore = Math.min(1, Runtime.getRuntime().availableProcessors() / (double) workers);
        double usefulCores =
                onCore * Arrays.stream(now.usefulNanosSince(reviewed)).sum() / nanos;
        reviewed = now;
        if (!contest.isSettled()) {
            contest.workersRan(rate, (long) nanos);
            judge();
            return contest.aloneNanos() > 0;
        }
        // While the JIT compiler has one of the cores, a good model looks doubtful too.
        doubtfulReviews = usefulCores < DOUBTFUL_CORES ? doubtfulReviews + 1 : 0;
        untilProbeNanos -= usefulCores < SAFE_CORES ? (long) nanos : 0;
        boolean doubtful = doubtfulReviews >= REVIEWS_TO_DOUBT || usefulCores < HOPELESS_CORES || isProbeDue();
        if (!resize(rate, usefulCores) && doubtful) {
            // The better of two reviews, as a collection may have spoilt one.
            contest.begin(Math.max(rate, lastRate));
        }
        lastRate = rate;
        return workers != crew.active || contest.aloneNanos() > 0;
    }

    /** While the compiler is busy it takes a core from the workers but not from one thread, so the probe waits for it. */
    private boolean isProbeDue() {
        if (untilProbeNanos > QUIET_NANOS) {
            return false;
        }
        long now = System.nanoTime();
        long compiled = Machine.compilationNanos();
        if (compiledNanos < 0 || compiled - compiledNanos > QUIET_NANOS / 4) {
            compiledNanos = compiled;
            quietSinceNanos = now;
        }
        return untilProbeNanos <= (now - quietSinceNanos >= QUIET_NANOS ? 0 : -LONGEST_WAIT_NANOS);
    }

    /** Returns whether the number of workers changes. */
    private boolean resize(double rate, double usefulCores) {
        if (formerWorkers > 0) {
            // Cores are only worth taking if they gain something.
            boolean fewerWin = workers < formerWorkers ? rate * 1.05 > formerRate : formerRate * 1.05 > rate;
            if (fewerWin) {
                findings.note("fewer workers ran for a time, because more were no faster: they waited for each other,"
                        + " for a core, or had their events undone");
            }
            boolean kept = fewerWin == workers < formerWorkers;
            workers = kept ? workers : formerWorkers;
            formerWorkers = 0;
            retryReviews *= kept ? 1 : 2;
            reviewsUntilRetry = kept ? 0 : retryReviews;
        } else if (--reviewsUntilRetry < 0 && workers > 2 && usefulCores < DOUBTFUL_SHARE * workers) {
            tryWorkers((workers + 1) / 2, rate);
        } else if (reviewsUntilRetry < -retryReviews && workers < crew.workers.length) {
            tryWorkers(Math.min(crew.workers.length, 2 * workers), rate);
        }
        return workers != crew.active;
    }

    private void tryWorkers(int count, double rate) {
        formerWorkers = workers;
        formerRate = rate;
        workers = count;
    }

    /**
     * Returns how long to run events one at a time now.
     *
     * @param lasting whether the pause had a cause that is likely to come again
     */
    long stretchAfterPause(boolean lasting) {
        if (contest.aloneNanos() > 0) {
            return contest.aloneNanos();
        } else if (stressed || !lasting) {
            return 0;
        } else if (System.nanoTime() - phaseStartNanos < SHORT_PHASE_NANOS) {
            return lengthen(FIRST_STRETCH_NANOS);
        }
        stretchNanos /= 4;
        return stretchNanos;
    }

    /** Takes the rate of the stretch that has just run. Returns how much longer to go on one at a time. */
    long stretchAfter(double eventsPerNano) {
        if (contest.aloneNanos() > 0) {
            contest.ranAlone(eventsPerNano);
            judge();
        }
        return contest.aloneNanos();
    }

    private void judge() {
        if (contest.isSettled()) {
            stretchNanos = 0;
            doubtfulReviews = 0;
            lastRate = 0;
            reviewNanos *= 2;
            routineProbeNanos *= 4;
            untilProbeNanos = routineProbeNanos;
        } else if (contest.aloneNanos() > Contest.SLICE_NANOS) {
            findings.note(
                    "events ran one at a time where that was faster: they depend on each other too closely, or tracking their state costs more than the other cores give");
        }
    }

    private long lengthen(long least) {
        stretchNanos = Math.min(MAX_STRETCH_NANOS, Math.max(least, 2 * stretchNanos));
        return stretchNanos;
    }
}
