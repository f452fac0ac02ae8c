package dev.weft.internal.profile;

import dev.weft.internal.report.SlowPath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Divides the wall time of runs into cycles, in which the workers start, speculate and stop, and stretches, in which the
 * calling thread runs events. Each is booked to the reason that ended or began it. Guarded by the {@link Profile}.
 */
public final class Accounts {
    public final Map<SlowPath, Account> paths = new LinkedHashMap<>();

    /** The time before the workers start in each run. */
    public Account startUp = new Account();

    /** Pauses for placement and sharing, and the end of each run. */
    public Account upkeep = new Account();

    /** One thread by the choice of {@code engine=auto}. */
    public Account fallback = new Account();

    /** One thread because nothing may be speculative. */
    public Account sequential = new Account();

    /** The time of all cycles, summed over the workers that took part, and over the cores that those could use. */
    public double workerNanos;

    public double coreNanos;

    /** The time of the cores that had no worker, because fewer workers were faster. */
    public double sparedNanos;

    private final int cores;

    /** The account of the open stretch, or null in a cycle. */
    private @Nullable Account stretch = sequential;

    private long aloneNanos;
    private int active;
    private long markNanos;
    private long markEvents;
    private long markWorkedNanos;
    private long markUndone;

    Accounts(int cores) {
        this.cores = cores;
    }

    void runStarts(long nowNanos, long committed, boolean parallel) {
        stretch = parallel ? null : sequential;
        active = cores;
        markNanos = nowNanos;
        markEvents = committed;
    }

    Account of(SlowPath path) {
        return paths.computeIfAbsent(path, key -> new Account());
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
    void turn(Account reason, @Nullable Account next, long nowNanos, long committed, List<Clocks> workers) {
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
        for (Account account : paths.values()) {
            events += account.aloneEvents;
        }
        return events;
    }

    /** Returns the time of all stretches, with the open one. */
    long aloneNanos(long nowNanos) {
        return aloneNanos + (stretch == null ? 0 : nowNanos - markNanos);
    }

    /** Books the time up to now, and leaves open what was. */
    void catchUp(long nowNanos, long committed, List<Clocks> workers) {
        turn(upkeep, stretch, nowNanos, committed, workers);
    }

    private void closeCycle(Account reason, long nanos, long nowNanos, List<Clocks> workers) {
        long worked = 0;
        long undone = 0;
        for (Clocks clocks : workers) {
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

    Accounts copy() {
        Accounts copy = new Accounts(cores);
        for (Map.Entry<SlowPath, Account> path : paths.entrySet()) {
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
