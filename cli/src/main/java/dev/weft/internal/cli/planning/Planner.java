package dev.weft.internal.cli.planning;

import java.util.List;

/**
 * Decides when the next replication starts, and on how many workers. One core each is the first guess, as it wastes no
 * work. Cores are added where they would be idle, and a long study tries one replication on all of them.
 */
public final class Planner {
    /** The answer that no replication starts yet. It is never given while none runs. */
    public static final int WAIT = 0;

    /** The number of workers that leaves the choice to the planner. */
    public static final int ANY = 0;

    /** A trial that fails costs about one round of replications, so it needs this many still to come. */
    private static final int ROUNDS_FOR_A_TRIAL = 10;

    private final int cores;
    private final int fixedWorkers;
    private final Timings timings;

    /** A replication under way. */
    public record Running(int workers, double seconds) {}

    public Planner(int cores, int fixedWorkers, Timings timings) {
        this.cores = cores;
        this.fixedWorkers = fixedWorkers;
        this.timings = timings;
    }

    /**
     * Returns the workers of the next replication, or {@link #WAIT}.
     *
     * @param waiting how many have yet to start
     * @param fitting how many fit in memory at once
     */
    public int next(int waiting, List<Running> running, int fitting) {
        int lanes = Math.min(cores, fitting);
        int openLanes = lanes - running.size();
        int freeCores = cores - running.stream().mapToInt(Running::workers).sum();
        if (openLanes <= 0 || freeCores <= 0) {
            return WAIT;
        } else if (fixedWorkers != ANY) {
            return running.isEmpty() || freeCores >= fixedWorkers ? fixedWorkers : WAIT;
        }
        int share = freeCores / Math.min(waiting, openLanes);
        if (!timings.measured(1)) {
            return share;
        }
        boolean lastRound = waiting <= lanes;
        double delay = lastRound ? secondsUntilIdle(running) : 0;
        int abreast = Math.min(waiting, lanes);
        double round = timings.seconds(useful(cores / abreast));
        boolean oneAtATime = timings.measured(cores)
                ? delay + abreast * timings.seconds(cores) < round
                : waiting >= ROUNDS_FOR_A_TRIAL * lanes && abreast * timings.leastSeconds() < round;
        if (oneAtATime) {
            return running.isEmpty() ? cores : WAIT;
        }
        return lastRound && delay + round < timings.seconds(useful(share)) ? WAIT : useful(share);
    }

    private int useful(int workers) {
        return timings.seconds(workers) < timings.seconds(1) ? workers : 1;
    }

    /** One that is overdue is expected to be as late again, so that nothing waits for it for long. */
    private double secondsUntilIdle(List<Running> running) {
        return running.stream()
                .mapToDouble(run -> Math.abs(timings.seconds(run.workers()) - run.seconds()))
                .max()
                .orElse(0);
    }
}
