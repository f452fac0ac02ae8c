package dev.weft.internal.timewarp.tuning;

/**
 * Decides for {@code engine=auto} whether the workers run, or one thread with the barriers folded away. Each change makes
 * the JIT compiler start over, and while the workers run it takes one of their cores. So changes are few, each side gets
 * time to be compiled before it is judged, and a change is only made if enough of the run is left to repay it.
 *
 * <p>A small model starts on the workers, which give way at once if they depend on each other too closely, or if the run is short.
 * A large one warms up on one thread, where the compiler has a core to itself, which also gives the rate that the workers have to beat.
 */
public final class ExecutionModeController {
    private static final long SECOND = 1_000_000_000;

    /** With fewer cores' worth of useful work than this, one thread without barriers may well be faster. */
    private static final double DOUBTFUL_CORES = 1.3;

    private static final double HOPELESS_CORES = 0.5;

    /** No barriers cost so much that one thread could beat this many useful cores. */
    private static final double SAFE_CORES = 5;

    /** A worker's time for an event, below which the kernel's own work is most of it. */
    private static final double SHORT_EVENT_NANOS = 250;

    /** A side on trial may be this much slower and stay, as another change has its cost too. */
    private static final double MARGIN = 1.05;

    /** A difference this large ends a trial early. */
    private static final double CLEAR_MARGIN = 1.3;

    /** Warm workers are seldom this many times as fast as those that the compiler has had its usual time for. */
    private static final double MOST_GAIN_FROM_WARMING = 4;

    /** Events that take this many times as long as they did show a new phase of the model. */
    private static final double NEW_PHASE = 2.5;

    /** A trial that promises nothing is only made if the rest of the run is this many times its cost. */
    private static final int AFFORDABLE = 25;

    /** A model's first warm moments are often this much slower than its later ones, while the heap grows and the state settles. */
    private static final double EARLY_SLOWNESS = 1.5;

    private static final long SETTLING_NANOS = 3 * SECOND;

    /** Events that take a worker less while they are hardly compiled will gain little. */
    private static final double COLD_SHORT_EVENT_NANOS = 3000;

    /** One thread ends a run with so many of those before the workers are warm. Fewer would not repay the change. */
    private static final long LEAST_SHORT_RUN_EVENTS = 1_000_000;

    private static final long MOST_SHORT_RUN_EVENTS = 4_000_000;

    private static final int SMALL_MODEL_CLASSES = 14;
    private static final long COMPILE_NANOS_PER_CLASS = SECOND / 6;
    private static final long MAX_COMPILE_NANOS = 5 * SECOND;

    /** How many times as long the compiler takes over code with barriers, and the kernel, as over the same code without. */
    private static final int COMPILE_FACTOR = 3;

    private static final long MAX_WARM_UP_NANOS = 10 * SECOND;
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

    /** About how long the compiler needs for the model's code with barriers, which is also what a trial costs. */
    private long compileNanos;

    private final int cores;
    private final boolean large;
    /** Whether the workers only give way to one thread that has proved faster. */
    private boolean onlyByTrial;

    private Mode mode;
    private WarmUp warmUp;

    /** The other side's rate, as long as this side has yet to beat it; else 0. */
    private double rateToBeat;

    /** Whether the workers have ever been compared with one thread. */
    private boolean compared;

    /** Whether the workers have often used each other's processes, which no estimate from one thread shows. */
    private boolean coupled;

    /** One thread's rate once its code was compiled. */
    private double firstWarmRate;

    private double backgroundCores;

    /** What the workers have done since they took over. */
    private SpeculationSample speculated = SpeculationSample.EMPTY;

    private int dependentReviews;
    private int soundReviews;
    private long doubtfulNanos;

    /** How long a side that has won goes on until the other gets another trial. */
    private long retryNanos;

    /** The least time for which one thread goes on although the model has entered a new phase. */
    private long patienceNanos;

    public ExecutionModeController(int classes, int cores) {
        this(classes, 0, cores);
    }

    /**
     * Starts a simulation's decisions.
     *
     * @param classes how many woven classes the model has, which stands for the work of compiling it
     * @param topologyClasses how many of them are the toolkit's topologies. One grid loads half a dozen, and makes no model large.
     * @param cores how many the workers could use
     */
    public ExecutionModeController(int classes, int topologyClasses, int cores) {
        this.cores = cores;
        compileNanos = Math.max(SECOND, Math.min(MAX_COMPILE_NANOS, classes * COMPILE_NANOS_PER_CLASS));
        // A trial that fails takes both more time and a larger share of that from a large model.
        retryNanos = 3 * compileNanos * (compileNanos / (SECOND / 10)) / 10;
        patienceNanos = 2 * compileNanos;
        large = classes - Math.max(0, topologyClasses - 1) > SMALL_MODEL_CLASSES;
        mode = large ? Mode.WARMING_UP : Mode.PARALLEL;
        warmUp = newWarmUp();
    }

    /** Nodes that are still compiling wait for each other a great deal, and one thread must fetch the model, so neither side is judged unseen. */
    public static ExecutionModeController forCluster(int cores) {
        ExecutionModeController controller = new ExecutionModeController(SMALL_MODEL_CLASSES, cores);
        controller.onlyByTrial = true;
        return controller;
    }

    public Mode mode() {
        return mode;
    }

    /** How much wall time the next review should cover. */
    public long reviewNanos() {
        return warmUp.nanos() < SECOND / 2 ? SECOND / 10 : SECOND / 4;
    }

    /** Takes what the workers did since the last review, and the estimate of how long the run would last at that pace. */
    public void workersRan(SpeculationSample sample, long compilerNanos, double remainingNanos) {
        // The rate that they will have once the compiler leaves them its core.
        double rate = sample.rate() * cores / Math.max(1, cores - compilerNanos / (1.0 + sample.nanos()));
        warmUp.add(sample.nanos(), rate, compilerNanos);
        speculated = speculated.plus(sample);
        double useful = sample.usefulCores();
        // Workers that take a running model over begin by loading classes, in turn.
        boolean starting = rateToBeat > 0 && warmUp.nanos() < compileNanos / 4 && !sample.isCoupled();
        boolean dependent =
                !starting && (useful < HOPELESS_CORES || (useful < DOUBTFUL_CORES && sample.showsDependence()));
        dependentReviews = dependent ? dependentReviews + 1 : 0;
        soundReviews += dependent || starting ? 0 : 1;
        doubtfulNanos = useful < DOUBTFUL_CORES && !warmUp.isCompilerBusy() ? doubtfulNanos + sample.nanos() : 0;
        coupled |= speculated.isCoupled() && speculated.usefulCores() < SAFE_CORES;
        if (rateToBeat > 0 && hasWon()) {
            rateToBeat = 0;
            retryNanos *= BACK_OFF;
        } else if (hasLost()) {
            enter(Mode.SEQUENTIAL, 0);
        } else if (rateToBeat == 0 && oneThreadDeservesTrial(sample, remainingNanos)) {
            enter(Mode.SEQUENTIAL, warmUp.recentRate());
        } else if (coupled && !compared && warmUp.nanos() >= REVIEWS_TO_DOUBT * reviewNanos()) {
            // Workers that read each other's objects through the slow paths look busy, however slow they are.
            enter(Mode.WARMING_UP, 0);
        }
    }

    /** Takes a review from the workers' first moments, while their code is still cheap to discard, in a run whose end is known. */
    public void workersBegan(SpeculationSample sample, double remainingNanos) {
        double remainingEvents = sample.rate() * remainingNanos;
        if (mode == Mode.PARALLEL
                && !onlyByTrial
                && sample.usefulNanos() < COLD_SHORT_EVENT_NANOS * sample.committed()
                && remainingEvents >= LEAST_SHORT_RUN_EVENTS
                && remainingEvents < MOST_SHORT_RUN_EVENTS) {
            enter(Mode.WARMING_UP, 0);
        }
    }

    private boolean hasWon() {
        return warmUp.warmNanos() >= SECOND / 2
                && warmUp.warmRate() > (isTrialOver() ? 1 / MARGIN : CLEAR_MARGIN) * rateToBeat;
    }

    private boolean hasLost() {
        // A worker that the compiler keeps from its core makes the others look dependent for a moment.
        if (!onlyByTrial && dependentReviews >= REVIEWS_TO_DOUBT + Math.min(soundReviews, 2 * REVIEWS_TO_DOUBT)) {
            return true;
        } else if (!warmUp.isOver()) {
            return warmUp.nanos() >= compileNanos && MOST_GAIN_FROM_WARMING * warmUp.recentRate() < rateToBeat;
        }
        return rateToBeat > 0
                && (isTrialOver()
                        || (warmUp.warmNanos() >= SECOND / 2 && CLEAR_MARGIN * warmUp.warmRate() < rateToBeat));
    }

    private boolean isTrialOver() {
        return warmUp.warmNanos() >= 2 * SECOND;
    }

    /** Busy workers can lose too, through the barriers' cost, which only running without them shows. */
    private boolean oneThreadDeservesTrial(SpeculationSample sample, double remainingNanos) {
        if (!warmUp.isOver() || sample.usefulCores() >= SAFE_CORES) {
            return false;
        }
        boolean shortEvents = sample.usefulNanos() < SHORT_EVENT_NANOS * sample.committed();
        if (!compared && (shortEvents || doubtfulNanos >= SECOND)) {
            return remainingNanos >= 4 * compileNanos;
        }
        return (warmUp.warmNanos() >= 2 * retryNanos || doubtfulNanos >= retryNanos)
                && remainingNanos >= AFFORDABLE * compileNanos;
    }

    /** Says that events which must run alone come so thick that the workers get nowhere. */
    public void pausesAreThick() {
        enter(Mode.SEQUENTIAL, 0);
    }

    /** Like {@link #workersRan}, for one thread. */
    public void ranAlone(OneThreadSample sample, double remainingNanos) {
        warmUp.add(sample.nanos(), sample.rate(), sample.compilerNanos());
        backgroundCores = (backgroundCores + sample.backgroundCores()) / 2;
        if (warmUp.warmNanos() < SECOND / 2) {
            firstWarmRate = warmUp.warmRate();
            return;
        }
        if (mode == Mode.WARMING_UP && warmUp.compilerNanos() > 0) {
            // Many classes may hold little hot code. Not every JVM tells its compiler's time.
            compileNanos = Math.min(compileNanos, Math.max(SECOND, COMPILE_FACTOR * warmUp.compilerNanos()));
        }
        double rate = warmUp.recentRate();
        boolean beaten = MARGIN * Math.max(rate, warmUp.warmRate()) < rateToBeat && !isTrialOver();
        boolean newPhase = warmUp.nanos() >= patienceNanos && firstWarmRate > NEW_PHASE * rate;
        // In a slow moment the workers would look promising, and would then beat that moment's rate.
        rate = newPhase ? rate : Math.max(rate, warmUp.steadyRate());
        boolean due = mode == Mode.WARMING_UP || newPhase || warmUp.nanos() >= retryNanos;
        if (beaten ? remainingNanos >= 2 * compileNanos : due && workersMayRepay(rate, newPhase, remainingNanos)) {
            patienceNanos *= newPhase ? 2 : 1;
            retryNanos *= warmUp.nanos() >= retryNanos || (coupled && mode == Mode.WARMING_UP) ? BACK_OFF : 1;
            compared = true;
            enter(Mode.PARALLEL, newPhase ? sample.rate() : rate);
        }
    }

    private boolean workersMayRepay(double rate, boolean newPhase, double remainingNanos) {
        if (large && mode == Mode.WARMING_UP && !newPhase) {
            // Workers would beat an early rate that one thread is about to leave behind, and would then stay.
            boolean early = warmUp.warmNanos() < SETTLING_NANOS;
            if (OneThreadSample.workersMayLose(cores, early ? EARLY_SLOWNESS * rate : rate)) {
                return !early && remainingNanos >= AFFORDABLE * compileNanos;
            }
        }
        // Workers that have shown a weakness get a quarter of the credit.
        double credit = newPhase || (mode == Mode.WARMING_UP && !coupled) ? 1 : 0.25;
        double savedShare = credit * (1 - 1 / OneThreadSample.speedUp(cores, rate, backgroundCores));
        // A trial that fails ends with a second change.
        return remainingNanos * Math.max(savedShare / (2 - credit), 1.0 / AFFORDABLE) >= compileNanos;
    }

    private WarmUp newWarmUp() {
        return new WarmUp(Math.max(SECOND / 2, compileNanos / 3), MAX_WARM_UP_NANOS);
    }

    private void enter(Mode next, double othersRate) {
        compared |= next == Mode.SEQUENTIAL;
        mode = next;
        rateToBeat = othersRate;
        warmUp = newWarmUp();
        speculated = SpeculationSample.EMPTY;
        dependentReviews = 0;
        soundReviews = 0;
        doubtfulNanos = 0;
    }
}
