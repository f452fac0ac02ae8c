package dev.weft.internal.monitor.profile;

import dev.weft.internal.stats.SlowPath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Divides the wall time of runs into cycles, in which the workers start, speculate and stop, and stretches, in which the
 * calling thread runs events. Each is booked to the reason that ended or began it. Guarded by the {@link Profile}.
 */
public final class WallTimeAccounts {
    public final Map<SlowPath, PauseCost> paths = new LinkedHashMap<>();

    /** The time before the workers start in each run. */
    public PauseCost startUp = new PauseCost();

    /** Pauses for placement and sharing, and the end of each run. */
    public PauseCost upkeep = new PauseCost();

    /** One thread by the choice of {@code engine=auto}. */
    public PauseCost fallback = new PauseCost();

    /** One thread because nothing may be speculative. */
    public PauseCost sequential = new PauseCost();

    /** The time of all cycles, summed over the workers that took part, and over the cores that those could use. */
    public double workerNanos;

    public double coreNanos;

    /** The time of the cores that had no worker, because fewer workers were faster. */
    public double sparedNanos;

    private final int cores;

    /** The account of the open stretch, or null in a cycle. */
    private @Nullable PauseCost stretch = sequential;

    private long aloneNanos;
    private int active;
    private long markNanos;
    private long markEvents;
    private long markWorkedNanos;
    private long markUndone;

    WallTimeAccounts(int cores) {
        this.cores = cores;
    }

    void runStarts(long nowNanos, long committed, boolean parallel) {
        stretch = parallel ? null : sequential;
        active = cores;
        markNanos = nowNanos;
        markEvents = committed;
    }

    PauseCost of(SlowPath path) {
        return paths.computeIfAbsent(path, key -> new PauseCost());
    }

    /** Sets the number of workers in the open cycle. */
    void workers(int count) {
        active = count;
    }

    /**
     * Closes what is open, and opens the next.
     *
     * @param reason takes the cost of the pause, if a cycle is open
     * @param next the account of the stretch that begins, or null for a cycle
     */
    void turn(PauseCost reason, @Nullable PauseCost next, long nowNanos, long committed, List<WorkerTimes> workers) {
        long nanos = nowNanos - markNanos;
        if (stretch != null) {
            aloneNanos += nanos;
            stretch.aloneNanos += nanos;
            stretch.aloneEvents += committed - markEvents;
        } else {
            closeCycle(reason, nanos, nowNanos, workers);
        }
        stretch = next;
        markNanos = nowNanos;
        markEvents = committed;
    }

    /** Returns the events of all stretches. */
    public long aloneEvents() {
        long events = upkeep.aloneEvents + fallback.aloneEvents + sequential.aloneEvents;
        for (PauseCost account : paths.values()) {
            events += account.aloneEvents;
        }
        return events;
    }

    /** Returns the time of all stretches, with the open one. */
    long aloneNanos(long nowNanos) {
        return aloneNanos + (stretch == null ? 0 : nowNanos - markNanos);
    }

    /** Books the time up to now, and leaves open what was. */
    void catchUp(long nowNanos, long committed, List<WorkerTimes> workers) {
        turn(upkeep, stretch, nowNanos, committed, workers);
    }

    private void closeCycle(PauseCost reason, long nanos, long nowNanos, List<WorkerTimes> workers) {
        long worked = 0;
        long undone = 0;
        for (WorkerTimes clocks : workers) {
            worked += clocks.busyNanos(nowNanos) + clocks.idleNanos - clocks.blockedNanos;
            undone += clocks.byPauses.events;
        }
        workerNanos += (double) active * nanos;
        coreNanos += (double) Math.min(active, cores) * nanos;
        sparedNanos += (double) Math.max(0, cores - active) * nanos;
        reason.pauses++;
        reason.workerNanos += Math.max(0, (double) active * nanos - (worked - markWorkedNanos));
        reason.undone += undone - markUndone;
        markWorkedNanos = worked;
        markUndone = undone;
    }

    WallTimeAccounts copy() {
        WallTimeAccounts copy = new WallTimeAccounts(cores);
        for (Map.Entry<SlowPath, PauseCost> path : paths.entrySet()) {
            copy.paths.put(path.getKey(), path.getValue().copy());
        }
        copy.startUp = startUp.copy();
        copy.upkeep = upkeep.copy();
        copy.fallback = fallback.copy();
        copy.sequential = sequential.copy();
        copy.workerNanos = workerNanos;
        copy.coreNanos = coreNanos;
        copy.sparedNanos = sparedNanos;
        return copy;
    }
}
