package dev.weft.internal.monitor.profile;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.SlowPath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects for one simulation's report. The calling thread books its time here, and a timer adds the moments. */
public final class Profile {
    /** How often {@link #tick} should be called. */
    public static final long TICK_NANOS = Series.FIRST_STEP_NANOS;

    /** How often a thread should time an event. */
    public static final long TIMING_NANOS = 200_000;

    private final SimulationState simulation;
    private final int cores;
    private final WallTimeAccounts accounts;
    private final Series series = new Series();
    private final List<WorkerTimes> clocks = new ArrayList<>();
    private final List<Samples> samples = new ArrayList<>();
    final Samples alone = new Samples();

    // All threads add to these without a lock: a process is with one worker at a time, and a lost sample does no harm.
    private double[] processNanos = new double[0];
    private double[] processEvents = new double[0];

    private long runs;
    private boolean running;
    private long wallNanos;
    private long collectionNanos;
    private long markNanos;
    private long markCollectionNanos = JvmMetrics.collectionNanos();

    public Profile(SimulationState simulation, int workers) {
        this.simulation = simulation;
        cores = Math.min(workers, Runtime.getRuntime().availableProcessors());
        accounts = new WallTimeAccounts(cores);
    }

    /** Takes a worker's measures into account. */
    public synchronized void enrol(WorkerTimes ofWorker, Samples itsSamples) {
        clocks.add(ofWorker);
        samples.add(itsSamples);
    }

    /** Counts a timed event, which stands for {@code weight} events, among the current thread's samples. */
    public void timed(
            Samples own, ProcessControlBlock home, Class<?> action, long nanos, double savingNanos, long weight) {
        double counted = own.timed(home, action, nanos, savingNanos, weight);
        if (!home.late) {
            processNanos[home.id] += weight * counted;
            processEvents[home.id] += weight;
        }
    }

    /** Starts a run, which is {@code parallel} if the kernel is about to take over. */
    public synchronized void runStarts(boolean parallel) {
        if (processNanos.length == 0) {
            processNanos = new double[simulation.processes.size()];
            processEvents = new double[simulation.processes.size()];
        }
        if (runs++ == 0) {
            series.add(moment(ProgressSnapshot.ZERO, 0));
        }
        running = true;
        markCollectionNanos = JvmMetrics.collectionNanos();
        markNanos = System.nanoTime();
        accounts.runStarts(markNanos, simulation.committedEvents, parallel);
    }

    public synchronized void runEnds(ProgressSnapshot reading) {
        tick(reading);
        catchUp();
        running = false;
    }

    /** Says that this many workers are about to speculate. */
    public synchronized void cycleStarts(int workers) {
        // Only at the start of a run does one cycle follow another.
        turn(accounts.startUp, null);
        accounts.workers(workers);
    }

    /**
     * Says that the workers have paused, and that the calling thread runs events until the next cycle.
     *
     * @param path the event that had to run alone, if that was the reason
     * @param chosen whether the stretch is the kernel's choice, and not due to {@code path}
     */
    public synchronized void stretchStarts(@Nullable SlowPath path, boolean chosen) {
        PauseCost reason = path == null ? accounts.upkeep : accounts.of(path);
        turn(reason, chosen ? accounts.fallback : reason);
    }

    /** Says that nothing may be speculative for the rest of the run. */
    public synchronized void speculationEnds() {
        turn(accounts.startUp, accounts.sequential);
    }

    private void turn(PauseCost reason, @Nullable PauseCost next) {
        accounts.turn(reason, next, System.nanoTime(), simulation.committedEvents, clocks);
    }

    /** Adds a moment to the charts if one is due. */
    public synchronized void tick(ProgressSnapshot reading) {
        long nowNanos = System.nanoTime();
        if (running && series.isDue(wallNanos + nowNanos - markNanos)) {
            series.add(moment(reading, nowNanos));
        }
    }

    private void catchUp() {
        long nowNanos = System.nanoTime();
        long collected = JvmMetrics.collectionNanos();
        accounts.catchUp(nowNanos, simulation.committedEvents, clocks);
        wallNanos += nowNanos - markNanos;
        collectionNanos += collected - markCollectionNanos;
        markNanos = nowNanos;
        markCollectionNanos = collected;
    }

    private ChartPoint moment(ProgressSnapshot reading, long nowNanos) {
        long[] busyNanos = new long[clocks.size()];
        long incremental = 0;
        long full = 0;
        long intervals = 0;
        for (int worker = 0; worker < busyNanos.length; worker++) {
            WorkerTimes ofWorker = clocks.get(worker);
            busyNanos[worker] = ofWorker.busyNanos(nowNanos);
            incremental += ofWorker.incrementalEvents;
            full += ofWorker.fullEvents;
            intervals += ofWorker.intervals;
        }
        long heapBytes = Runtime.getRuntime().totalMemory();
        return new ChartPoint(
                wallNanos + (running ? nowNanos - markNanos : 0),
                reading,
                heapBytes,
                heapBytes - Runtime.getRuntime().freeMemory(),
                accounts.aloneNanos(running ? nowNanos : markNanos),
                busyNanos,
                incremental,
                full,
                intervals);
    }

    /** Any thread may ask, also during a run. */
    public synchronized ProfileSnapshot snapshot(ProgressSnapshot reading) {
        if (running) {
            catchUp();
        }
        Samples speculative = new Samples();
        for (Samples ofWorker : samples) {
            ofWorker.addTo(speculative);
        }
        Samples calling = new Samples();
        alone.addTo(calling);
        return new ProfileSnapshot(
                cores,
                runs,
                Math.min(collectionNanos, wallNanos),
                accounts.copy(),
                List.copyOf(clocks),
                speculative,
                calling,
                simulation.processes,
                processNanos,
                processEvents,
                series.endingWith(moment(reading, markNanos)));
    }
}
