package dev.weft.internal.timewarp;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.HeapWatch;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.WrittenFields;
import dev.weft.internal.graph.UnwovenAccessScan;
import dev.weft.internal.options.Options;
import dev.weft.internal.ownership.OwnershipScan;
import dev.weft.internal.placement.Balancer;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.placement.RendezvousLog;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.state.BarrierSwitch;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.abort.BlockedEvent;
import dev.weft.internal.timewarp.commit.EffectCommitter;
import dev.weft.internal.timewarp.spi.CoordinatorListener;
import dev.weft.internal.timewarp.spi.KernelStatus;
import dev.weft.internal.timewarp.tuning.PauseBackOff;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parallel engine, as the calling thread sees it. It alternates between phases in which the workers speculate, and
 * pauses in which the state is committed and the sequential engine runs whatever must run alone. Exceptions, {@code stop},
 * the end of the run and all that cannot be undone take that one path.
 */
public final class TimeWarpEngine {
    private static final long TICK_NANOS = 10_000_000;
    private static final long STRETCH_WORTH_TELLING_NANOS = 50_000_000;

    private final SimulationState simulation;
    private final WorkerQueues workerQueues;
    private final SequentialEngine sequential;
    private final Counters totals;
    private final WorkerPool pool;
    private final CommitBarrier commitBarrier;
    private final EffectCommitter committer;
    private final AutoEngine auto;
    private final PauseBackOff backOff = new PauseBackOff();
    private final Balancer balancer;
    private final Options options;
    private final SplittableRandom stressRandom;
    private final OwnershipScan sharing;
    private final SpeculationPreconditions preconditions;
    private final KernelStatus status;
    private final CoordinatorListener monitor;
    private boolean begun;
    private boolean speculated;
    private WorkerCountersSnapshot balanced;
    private long phaseStartNanos;

    /** Whether events have run one at a time for long enough to spoil the measures of the workers. */
    private boolean measuresStale = true;

    public TimeWarpEngine(
            Options options,
            SimulationState simulation,
            WorkerQueues workerQueues,
            SequentialEngine sequential,
            Counters totals,
            Function<KernelStatus, CoordinatorListener> listeners) {
        this.simulation = simulation;
        this.sequential = sequential;
        this.totals = totals;
        pool = new WorkerPool(options, simulation, workerQueues, null);
        commitBarrier = new CommitBarrier(pool, simulation, totals);
        committer = new EffectCommitter(
                pool.effects, pool.effectsDomain, simulation, commitBarrier::pauseAndSettleAfter, null);
        auto = new AutoEngine(pool, options, simulation, totals);
        this.options = options;
        this.workerQueues = workerQueues;
        stressRandom = new SplittableRandom(Objects.requireNonNullElse(options.stress(), 0L));
        List<LoadSamples> samples = new ArrayList<>();
        List<RendezvousLog> rendezvousLog = new ArrayList<>();
        for (Worker worker : pool.workers) {
            samples.add(worker.samples);
            rendezvousLog.add(worker.rendezvousLog);
        }
        balancer = new Balancer(simulation, workerQueues, samples, rendezvousLog, totals);
        balanced = WorkerCountersSnapshot.of(pool);
        sharing = new OwnershipScan(simulation);
        preconditions = new SpeculationPreconditions(simulation);
        status = new PoolStatus(pool, simulation, commitBarrier, balancer, totals);
        monitor = listeners.apply(status);
    }

    /** Any thread may ask, for an estimate. */
    public ProgressSnapshot read() {
        return status.read();
    }

    /** Whether workers have run. */
    public boolean speculated() {
        return speculated;
    }

    /** Runs the events before {@code limit}. Returns why the run ended, or null if the rest must run sequentially. */
    public @Nullable Ending run(double limit) {
        pool.checkHealth();
        UnwovenAccessScan.find(simulation, !begun);
        if (preconditions.barRun()) {
            monitor.speculationEnds();
            return null;
        }

        ActiveKernels.enter();
        begun = true;
        measuresStale = true;
        auto.runStarts(limit);
        try {
            Ending ending = auto.choosesOneThread() ? resumeOneThread(limit) : null;
            while (ending == null && mayResume()) {
                if (!speculated) {
                    ActiveKernels.scan(simulation, sharing);
                    speculated = true;
                }
                sharing.scanStatics();
                speculate(Math.min(limit, simulation.observers.next()));
                ending = committer.done ? Ending.DONE : runAlone(limit);
            }
            if (ending == null) {
                monitor.speculationEnds();
            }
            return ending;
        } catch (OutOfMemoryError error) {
            simulation.heap.ranOutIn(pool.workers[0].executor.tracker().home());
            pool.requestPause();
            commitBarrier.countUnsettled();
            throw error;
        } finally {
            noteTaggedArrays();
            monitor.kernelLeaves();
            pool.dismiss();
            ActiveKernels.leave();
        }
    }

    private boolean mayResume() {
        simulation.heap.keepMargin();
        return !preconditions.barSpeculation();
    }

    private void noteTaggedArrays() {
        String cause = SideTable.whyAllArraysAreTagged();
        if (cause != null) {
            simulation.diagnostics.note(
                    "arrays are slower to use, because the model " + cause + ", which may share one unseen");
        }
    }

    /** Lets the workers run until there is a reason to pause, and returns with all state committed. */
    private void speculate(double limit) {
        monitor.cycleStarts(auto.workers());
        committer.reset();
        place();
        phaseStartNanos = System.nanoTime();
        if (measuresStale) {
            auto.workersStart();
            balanced = WorkerCountersSnapshot.of(pool);
            measuresStale = false;
        }
        BarrierSwitch.acquire();
        simulation.writtenFields.speculationStarts();
        pool.resume(limit);
        try {
            while (!pool.pauseRequested && !wantsPause()) {
                pool.rest(TICK_NANOS);
                committer.runBefore(pool.gvt.round().gvt);
            }
            if (!committer.settled) {
                pool.pause();
                ScheduledEvent gvt = commitBarrier.deliverAll();
                committer.runBefore(gvt);
                if (!committer.settled) {
                    commitBarrier.settleAfter(gvt);
                }
            }
        } finally {
            if (HeapWatch.hasLostMargin()) {
                simulation.heap.speculationRanOut();
            }
            pool.effects.clear();
            simulation.writtenFields.speculationEnds();
            BarrierSwitch.release();
        }
    }

    private boolean wantsPause() {
        return HeapWatch.hasLostMargin()
                || isEnding()
                || pool.overrun()
                || preconditions.barSpeculation()
                || auto.review()
                || isUnbalanced()
                || monitor.wantsPause();
    }

    private boolean isEnding() {
        return Thread.currentThread().isInterrupted() || simulation.shuttingDown;
    }

    private boolean isUnbalanced() {
        if (pool.gvt.round().gvt.depth < 0) {
            // Start events run in the order of their ids, and say nothing about what follows.
            balanced = WorkerCountersSnapshot.of(pool);
            balancer.forget();
        }
        if (pool.active == 1 || System.nanoTime() - balanced.nanos() < balancer.periodNanos()) {
            return false;
        }
        WorkerCountersSnapshot before = balanced;
        balanced = WorkerCountersSnapshot.of(pool);
        return balancer.review(balanced.usefulNanosSince(before), balanced.committedByWorkerSince(before));
    }

    /** Makes the changes of placement that this pause was called for. */
    private void place() {
        if (workerQueues.isGathered()) {
            workerQueues.redistribute();
        }
        balancer.adjust();
        if (auto.workers() != pool.active) {
            pool.active = auto.workers();
            balancer.resize(pool.active);
            measuresStale = true;
        }
        if (pool.scrambleDue) {
            pool.scrambleDue = false;
            balancer.scramble(stressRandom, options.groups());
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable Ending runAlone(double limit) {
        SlowPath path = committer.path;
        boolean lasting = path != null;
        boolean waiting = false;
        ScheduledEvent next = commitBarrier.deliverAll();
        for (Worker worker : pool.workers) {
            BlockedEvent blocked = worker.aborts.blocked;
            worker.aborts.blocked = null;
            waiting |= blocked != null && blocked.event() == next;
            worker.readMostly.shareWith(sharing);
            if (blocked != null && blocked.event() == next && blocked.path() != null) {
                path = blocked.path();
                lasting = blocked.contested() == null
                        ? !path.cause().startsWith(Initialisers.CAUSE)
                                && !path.cause().equals(WrittenFields.CAUSE)
                        : !SharedReadOnlyOwner.reconsider(blocked.contested(), simulation);
            }
        }
        if (path != null) {
            simulation.diagnostics.ranAlone(path);
            totals.exclusiveEvents++;
        }
        double observation = simulation.observers.next();
        boolean observing = observation <= Math.min(limit, next.time) && Double.isFinite(observation);
        lasting |= observing;
        waiting |= observing;
        auto.review();
        boolean backsOff = lasting && options.stress() == null && !auto.choosesOneThread();
        long nanos = backsOff ? backOff.after(System.nanoTime() - phaseStartNanos) : 0;
        OneThreadReason cause = path == null && observing ? OneThreadReason.OBSERVERS : OneThreadReason.RAN_ALONE;
        monitor.stretchStarts(path, auto.choosesOneThread());
        if (nanos > STRETCH_WORTH_TELLING_NANOS) {
            simulation.diagnostics.note(
                    path != null
                            ? "events ran one at a time, because too often one " + path.cause() + ", at " + path.where()
                            : "events ran one at a time, because too few lie between two calls of an observer");
            auto.pausesAreThick(cause);
        }
        if (auto.choosesOneThread()) {
            return runOnOneThread(limit);
        } else if (nanos == 0 && !waiting && next.time < limit && !isEnding()) {
            // Running an event without barriers would only make the JIT compiler discard the model's code.
            EventGrowthGuard.check(simulation);
            return null;
        }
        measuresStale |= nanos > 0;
        return runFor(limit, nanos, cause);
    }

    private @Nullable Ending resumeOneThread(double limit) {
        monitor.stretchStarts(null, true);
        return runOnOneThread(limit);
    }

    /** Runs events with the barriers folded away, for as long as {@code engine=auto} chooses that. */
    private @Nullable Ending runOnOneThread(double limit) {
        measuresStale = true;
        workerQueues.gather();
        BarrierSwitch.turnOffIfUnused();
        Ending ending = null;
        while (ending == null && auto.choosesOneThread()) {
            long startNanos = System.nanoTime();
            long before = simulation.committedEvents;
            ending = runFor(limit, auto.sliceNanos(), auto.reason());
            auto.ranAlone(System.nanoTime() - startNanos, simulation.committedEvents - before);
        }
        return ending;
    }

    /** Runs one event, and more until {@code nanos} have passed. */
    private @Nullable Ending runFor(double limit, long nanos, OneThreadReason reason) {
        simulation.diagnostics.oneThread.stretchStarts(reason, simulation.committedEvents);
        try {
            long startNanos = System.nanoTime();
            Ending ending = sequential.run(limit, 1);
            for (long count = 1; ending == null && System.nanoTime() - startNanos < nanos; count += count / 4 + 1) {
                ending = sequential.run(limit, count);
            }
            return ending;
        } finally {
            simulation.diagnostics.oneThread.stretchEnds(simulation.committedEvents);
        }
    }
}
