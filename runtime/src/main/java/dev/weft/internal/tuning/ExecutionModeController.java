package dev.weft.internal.tuning;

/**
 * Decides for {@code engine=auto} whether the workers run, or one thread with the barriers folded away. Each change makes
 * the JIT compiler start over, and while the workers run it takes one of their cores. So changes are few, each side gets
 * time to be compiled before it is judged, and a change is only made if enough of the run is left to repay it.
 *
 * <p>A small model starts on the workers, which give way at once if they depend on each other too closely. A large one warms
 * up on one thread, where the compiler has a core to itself, which also gives the rate that the workers have to beat.
 */
public final class ExecutionModeController {
    private static final long SECOND = 1_000_000_000;

    /** With fewer cores' worth of useful work than this, one thread without barriers may well be faster. */
    private static final double DOUBTFUL_CORES = 1.3;

    private static final double HOPELESS_CORES = 0.5;

    /** No barriers cost so much that one thread could beat this many useful cores. */
    private static final double SAFE_CORES = 5;

    /** A worker's time for an event, below which the kernel's own work may be most of it. */
    private static final double SHORT_EVENT_NANOS = 1000;

    /** The workers have won once they are this much faster, and one thread has lost once it is this much slower. */
    private static final double MARGIN = 1.05;

    /** Workers that are this much faster need not finish their trial. */
    private static final double CLEAR_MARGIN = 1.3;

    /** Warm workers are seldom this many times as fast as those that have run for half of their trial. */
    private static final double MOST_GAIN_FROM_WARMING = 1.8;

    /** Events that take this many times as long as they did show a new phase of the model. */
    private static final double NEW_PHASE = 2.5;

    /** While the compiler works for this share of the time, one thread has yet to reach its rate. */
    private static final double BUSY_COMPILER = 0.5;

    private static final int SMALL_MODEL_CLASSES = 14;
    private static final long COMPILE_NANOS_PER_CLASS = SECOND / 6;
    private static final long MAX_COMPILE_NANOS = 5 * SECOND;
    private static final int REVIEWS_TO_DOUBT = 2;
    private static final int BACK_OFF = 4;

    /** Why one thread runs. */
    public enum Mode {
        PARALLEL,
        /** The workers have not had their trial, as the compiler is busy or too little of the run is left. */
        WARMING_UP,
        /** The workers have lost, or one thread is on trial. */
        SEQUENTIAL
    }

    /** About how long the compiler needs for the model's code with barriers, while the workers run. */
    private final long compileNanos;

    private final boolean large;
    private Mode mode;
    private long nanosInMode;

    /** The other side's rate, as long as this side has yet to beat it; else 0. */
    private double rateToBeat;

    /** The mean rate of the last few reviews, and on one thread its value once the code was compiled. */
    private double rate;

    private double warmRate;
    private double bestRate;

    /** What the workers have done since their code was about compiled. */
    private SpeculationSample warmTrial = SpeculationSample.EMPTY;

    private double compilerShare = 1;
    private int dependentReviews;
    private long doubtfulNanos;

    /** How long a side that has won goes on until the other gets another trial. */
    private long retryNanos;

    /** The least time for which one thread goes on although the model has entered a new phase. */
    private long patienceNanos;

    /** Takes how many woven classes the model has, which stands for the work of compiling it. */
    public ExecutionModeController(int classes) {
        large = classes > SMALL_MODEL_CLASSES;
        compileNanos = Math.max(SECOND, Math.min(MAX_COMPILE_NANOS, classes * COMPILE_NANOS_PER_CLASS));
        // A trial that fails takes both more time and a larger share of that from a large model.
        retryNanos = 3 * compileNanos * (compileNanos / (SECOND / 10)) / 10;
        patienceNanos = 2 * compileNanos;
        mode = large ? Mode.WARMING_UP : Mode.PARALLEL;
    }

    public Mode mode() {
        return mode;
    }

    /** How much wall time the next review should cover. */
    public long reviewNanos() {
        return nanosInMode < SECOND / 2 ? SECOND / 10 : SECOND / 4;
    }

    /** Takes what the workers did since the last review, and the estimate of how long the run would last at that pace. */
    public void workersRan(SpeculationSample sample, double remainingNanos) {
        review(sample.nanos(), sample.rate());
        double cores = sample.usefulCores();
        boolean dependent = cores < HOPELESS_CORES || (cores < DOUBTFUL_CORES && sample.showsDependence());
        dependentReviews = dependent ? dependentReviews + 1 : 0;
        doubtfulNanos = cores < DOUBTFUL_CORES ? doubtfulNanos + sample.nanos() : 0;
        if (nanosInMode > compileNanos * 2 / 3) {
            warmTrial = warmTrial.plus(sample);
        }
        if (rateToBeat > 0 && hasWon()) {
            rateToBeat = 0;
            retryNanos *= BACK_OFF;
        } else if (hasLost() || (rateToBeat == 0 && deservesTrial(sample, remainingNanos))) {
            enter(Mode.SEQUENTIAL, rate);
        }
    }

    private boolean hasLost() {
        if (dependentReviews >= (large ? 2 : 1) * REVIEWS_TO_DOUBT) {
            return true;
        }
        return (rateToBeat > 0 && isTrialOver())
                || (nanosInMode >= compileNanos / 2 && MOST_GAIN_FROM_WARMING * rate < rateToBeat);
    }

    /** Goes by a mean: on a busy machine some review of many is nearly always lucky. */
    private boolean hasWon() {
        return warmTrial.nanos() >= compileNanos / 4
                && warmTrial.rate() > (isTrialOver() ? MARGIN : CLEAR_MARGIN) * rateToBeat;
    }

    private boolean isTrialOver() {
        return nanosInMode >= compileNanos * 3 / 2;
    }

    /** Busy workers can lose too, through the barriers' cost, which only running without them shows. */
    private boolean deservesTrial(SpeculationSample sample, double remainingNanos) {
        boolean shortEvents = sample.usefulNanos() < SHORT_EVENT_NANOS * sample.committed();
        boolean due = doubtfulNanos >= 3 * compileNanos
                || (sample.usefulCores() < SAFE_CORES && nanosInMode >= (shortEvents ? 2 : 4) * retryNanos);
        return due && remainingNanos >= 10 * compileNanos;
    }

    /** Says that events which must run alone come so thick that the workers get nowhere. */
    public void pausesAreThick() {
        enter(Mode.SEQUENTIAL, 0);
    }

    /** The same for one thread, with the time for which the JIT compiler worked meanwhile. */
    public void ranAlone(long nanos, long events, double remainingNanos, long compilerNanos) {
        compilerShare = (compilerShare + compilerNanos / (1.0 + nanos)) / 2;
        double latestRate = events / (1.0 + nanos);
        review(nanos, latestRate);
        bestRate = Math.max(bestRate, rate);
        if (nanosInMode < compileNanos / 3 || (compilerShare > BUSY_COMPILER && nanosInMode < compileNanos)) {
            return;
        }
        warmRate = nanosInMode <= compileNanos ? rate : warmRate;
        // The shorter the events, the less the workers can gain.
        boolean shortEvents = rate * SHORT_EVENT_NANOS > 2;
        boolean repays = remainingNanos >= (shortEvents && large ? 12 : mode == Mode.WARMING_UP ? 2 : 3) * compileNanos;
        boolean beaten = nanosInMode >= compileNanos / 2 && MARGIN * rate < rateToBeat;
        boolean newPhase = nanosInMode >= patienceNanos && warmRate > NEW_PHASE * rate;
        if (repays && (mode == Mode.WARMING_UP || beaten || newPhase || nanosInMode >= retryNanos)) {
            patienceNanos *= newPhase ? 2 : 1;
            retryNanos *= nanosInMode >= retryNanos ? BACK_OFF : 1;
            enter(Mode.PARALLEL, newPhase ? latestRate : mode == Mode.WARMING_UP ? bestRate : rate);
        }
    }

    private void review(long nanos, double latestRate) {
        rate = nanosInMode == 0 ? latestRate : (rate + latestRate) / 2;
        nanosInMode += nanos;
    }

    private void enter(Mode next, double othersRate) {
        mode = next;

        rateToBeat = othersRate;
        nanosInMode = 0;
        warmRate = 0;
        bestRate = 0;
        warmTrial = SpeculationSample.EMPTY;
        compilerShare = 1;
        dependentReviews = 0;
        doubtfulNanos = 0;
    }
}
