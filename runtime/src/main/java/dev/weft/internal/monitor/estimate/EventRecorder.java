package dev.weft.internal.monitor.estimate;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.Ownership;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.SerialStep;
import dev.weft.internal.timewarp.spi.KernelListener;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Times each event of a simulation's only worker, and notes what it depends on. It gives them to the {@link Schedules} in batches, whose own
 * time is left out. Whoever owns the worker owns it.
 */
final class EventRecorder implements KernelListener {
    private static final int BATCH_WORDS = 1 << 13;
    private static final long BATCH_NANOS = 20_000_000;
    private static final long LEAST_LOST_NANOS = 20_000;
    private static final int WORDS = 4;
    private static final int TIME = 3;

    // The kinds of record.
    private static final int EVENT = 0;
    private static final int INSTANT_EVENT = 1;
    private static final int MEETS = 2;
    private static final int SENDS = 3;

    private static final double CLOCK_NANOS = clockNanos();

    final Schedules schedules;

    private final SimulationState simulation;
    private final Estimator estimator;
    private final Runnable resumed;
    private final DependenceSites sites = new DependenceSites();
    private final double[] spansSeen = new double[Schedules.LANES];

    /** Each record is a kind, a key, a site or two processes, and a time. */
    private long[] records = new long[BATCH_WORDS];

    private int size;

    /** Where the records of the running execution begin. */
    private int executed;

    /** When the running action began. */
    private long markNanos;

    /** Of the batch: the time that is neither the events' nor the kernel's for them, and the core's time when it began. */
    private long foreignNanos;

    private long coreNanos;

    private long batchStartNanos;
    private long lastEndNanos;
    private long stepsSeenNanos;

    /** When the worker last paused. */
    long pausedNanos;

    /** @param resumed is called by the worker when a pause has ended */
    EventRecorder(SimulationState simulation, Estimator estimator, Runnable resumed) {
        this.simulation = simulation;
        this.estimator = estimator;
        this.resumed = resumed;
        schedules = new Schedules(simulation.processes.size());
    }

    private static double clockNanos() {
        int calls = 200;
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < 100; trial++) {
            long start = System.nanoTime();
            long end = start;
            for (int call = 0; call < calls; call++) {
                end = System.nanoTime();
            }
            least = Math.min(least, end - start);
        }
        return (double) least / calls;
    }

    @Override
    public void phaseStarts() {
        resumed.run();
        stepsSeenNanos = workersSteps();
        restartClock();
    }

    private void restartClock() {
        coreNanos = JvmMetrics.threadNanos();
        foreignNanos = 0;
        batchStartNanos = System.nanoTime();
    }

    private static long workersSteps() {
        return SerialStep.GVT.nanos() + SerialStep.RANKING.nanos();
    }

    @Override
    public void phaseEnds() {
        size = executed;
        analyse();
        schedules.pause();
        pausedNanos = System.nanoTime();
    }

    @Override
    public void exchanged(int events) {
        // What is left over is of an execution that was aborted.
        size = executed;
        long steps = workersSteps();
        if (events == 0) {
            // The worker may have slept, which must not look like a time in which it lost its core.
            analyse();
            restartClock();
        } else {
            foreignNanos += steps - stepsSeenNanos;
        }
        stepsSeenNanos = steps;
    }

    @Override
    public void appliedUpdates(long startNanos) {
        foreignNanos += System.nanoTime() - startNanos;
    }

    @Override
    public void sent(ScheduledEvent event, Runnable action) {
        int site = sites.recent(action.getClass());
        add(SENDS, event.identity(), site >= 0 ? site : walk(action.getClass(), "schedules on another process"), 0);
    }

    @Override
    public void rendezvousEnds(ScheduledEvent running, LockDomain other, @Nullable Tracked object) {
        Class<?> type = object == null ? other.getClass() : object.getClass();
        int site = sites.recent(type);
        if (site < 0) {
            String cause = object != null
                    ? "uses a " + Ownership.typeOf(object) + " of another process"
                    : other == simulation.processIds ? "adds a process" : "cancels an event of another process";
            site = walk(type, cause);
        }
        add(
                MEETS,
                other instanceof ProcessControlBlock guest ? guest.id : -1L - System.identityHashCode(other),
                site,
                0);
    }

    private int walk(Class<?> type, String cause) {
        long startNanos = System.nanoTime();
        int site = sites.walk(type, cause);
        long nanos = System.nanoTime() - startNanos;
        markNanos += nanos;
        foreignNanos += nanos;
        return site;
    }

    @Override
    public void executionStarts() {
        markNanos = System.nanoTime();
    }

    @Override
    public void executed(ScheduledEvent event) {
        long nowNanos = System.nanoTime();
        int process = event.target.id;
        int sender = event.sender == process ? -1 : event.sender;
        add(
                event.depth > 0 ? INSTANT_EVENT : EVENT,
                event.identity(),
                (long) sender << Integer.SIZE | process,
                nowNanos - markNanos);
        executed = size;
        lastEndNanos = nowNanos;
        if (size >= BATCH_WORDS || nowNanos - batchStartNanos > BATCH_NANOS) {
            analyse();
            restartClock();
        }
    }

    private void add(int kind, long key, long detail, long nanos) {
        if (size == records.length) {
            records = Arrays.copyOf(records, 2 * size);
        }
        records[size] = kind;
        records[size + 1] = key;
        records[size + 2] = detail;
        records[size + TIME] = nanos;
        size += WORDS;
    }

    @OutOfLine
    private void analyse() {
        if (size == 0) {
            return;
        }
        double kernelNanos = separateKernel();
        schedules.reserve(simulation.pendingEvents.size());
        Costs costs = new Costs();
        for (int at = 0; at < size; at += WORDS) {
            long kind = records[at];
            long key = records[at + 1];
            long detail = records[at + 2];
            if (kind == MEETS) {
                schedules.meets(key, (int) detail);
            } else if (kind == SENDS) {
                schedules.sends(key, (int) detail);
            } else {
                double nanos = Math.max(1, records[at + TIME] + kernelNanos - 2 * CLOCK_NANOS);
                schedules.event((int) detail, (int) (detail >> Integer.SIZE), key, kind == INSTANT_EVENT, nanos);
                costs.work += nanos;
                costs.events++;
            }
        }
        size = 0;
        executed = 0;
        for (int lane = 0; lane < Schedules.LANES; lane++) {
            costs.spans[lane] = schedules.span(lane) - spansSeen[lane];
            spansSeen[lane] = schedules.span(lane);
        }
        schedules.takeWaits((site, nanos) -> estimator.blame(sites.get(site), nanos));
        estimator.add(costs);
    }

    /**
     * Returns the kernel's time for each event of the batch. It comes in lumps, as when the queue sorts, which more workers would share out. The
     * time without a core, as in the collector's pauses, is taken from the longest events, which have met it.
     */
    private double separateKernel() {
        long lost = System.nanoTime() - batchStartNanos - (JvmMetrics.threadNanos() - coreNanos);
        long kernel = lastEndNanos - batchStartNanos - foreignNanos;
        int events = 0;
        for (int at = 0; at < size; at += WORDS) {
            events += records[at] <= INSTANT_EVENT ? 1 : 0;
            kernel -= records[at + TIME];
        }
        while (lost > LEAST_LOST_NANOS) {
            int longest = TIME;
            for (int at = TIME; at < size; at += WORDS) {
                longest = records[at] > records[longest] ? at : longest;
            }
            long taken = Math.min(lost, records[longest]);
            if (taken < LEAST_LOST_NANOS) {
                break;
            }
            records[longest] -= taken;
            lost -= taken;
        }
        return Math.max(0, kernel - Math.max(0, lost)) / (double) events;
    }
}
