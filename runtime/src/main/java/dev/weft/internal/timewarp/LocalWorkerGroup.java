package dev.weft.internal.timewarp;

import dev.weft.internal.event.HeapWatch;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.graph.UnwovenAccessScan;
import dev.weft.internal.options.Options;
import dev.weft.internal.ownership.OwnershipScan;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.BarrierSwitch;
import dev.weft.internal.state.ModelThreads;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.timewarp.spi.KernelStatus;
import dev.weft.internal.timewarp.spi.NoRemoteNodes;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import dev.weft.internal.timewarp.spi.WorkDone;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import org.jspecify.annotations.Nullable;

/**
 * The workers of a simulation that has one JVM. Between phases the barriers may be off, and objects may change their
 * owners unseen. The coordinator owns it.
 */
public final class LocalWorkerGroup implements WorkerGroup {
    private static final long TICK_NANOS = 10_000_000;
    private static final long SHORT_PHASE_NANOS = 1_000_000;

    private final Options options;
    private final SimulationState simulation;
    private final WorkerQueues workerQueues;
    private final NodeKernel kernel;
    private final OwnershipScan ownership;
    private boolean begun;
    private volatile boolean speculated;
    private boolean holdsBarriers;

    public LocalWorkerGroup(Options options, SimulationState simulation, WorkerQueues workerQueues, Counters totals) {
        this.options = options;
        this.simulation = simulation;
        this.workerQueues = workerQueues;
        kernel = new NodeKernel(
                options, simulation, workerQueues, totals, NoRemoteNodes.INSTANCE, null, this::pauseAndSettleAfter);
        ownership = new OwnershipScan(simulation);
    }

    private void pauseAndSettleAfter(ScheduledEvent last) {
        pause();
        kernel.settleAfter(last);
    }

    @Override
    public boolean runStarts() {
        kernel.checkHealth();
        UnwovenAccessScan.find(simulation, !begun);
        begun = true;
        ModelThreads.look();
        ActiveKernels.enter();
        return true;
    }

    @Override
    public void runEnds() {
        try {
            String cause = SideTable.whyAllArraysAreTagged();
            if (cause != null && speculated) {
                simulation.diagnostics.note(
                        "arrays are slower to use, because the model " + cause + ", which may share one unseen");
            }
        } finally {
            kernel.dismiss();
            ActiveKernels.leave();
        }
    }

    @Override
    public void prepare() {
        simulation.heap.keepMargin();
    }

    @Override
    public void resume(double limit) {
        if (!speculated) {
            ActiveKernels.scan(simulation, ownership);
            speculated = true;
        }
        ownership.scanStatics();
        if (workerQueues.isGathered()) {
            workerQueues.redistribute();
            kernel.forgetLoads();
        }
        kernel.rebind();
        BarrierSwitch.acquire();
        holdsBarriers = true;
        simulation.writtenFields.speculationStarts();
        kernel.resume(limit);
    }

    @Override
    public boolean rest() {
        return HeapWatch.hasLostMargin() || kernel.rest(TICK_NANOS);
    }

    @Override
    public ScheduledEvent gvt() {
        return kernel.gvt();
    }

    @Override
    public boolean commitBefore(ScheduledEvent gvt) {
        return kernel.commitBefore(gvt);
    }

    @Override
    public ScheduledEvent pause() {
        kernel.pause();
        return kernel.deliverAll();
    }

    @Override
    public void settle(ScheduledEvent gvt) {
        kernel.settleAfter(gvt);
    }

    @Override
    public void phaseEnds(@Nullable Throwable failure) {
        if (HeapWatch.hasLostMargin()) {
            simulation.heap.speculationRanOut();
        }
        kernel.dropEffects();
        if (holdsBarriers) {
            holdsBarriers = false;
            simulation.writtenFields.speculationEnds();
            BarrierSwitch.release();
        }
    }

    @Override
    public PhaseOutcome outcome() {
        ScheduledEvent next = kernel.deliverAll();
        kernel.shareReadMostly(ownership);
        return kernel.outcome(next.time, kernel.halt(next));
    }

    /** A stressed run is there to speculate, whatever that costs. */
    @Override
    public boolean isTooShort(long nanos, long events) {
        return nanos < SHORT_PHASE_NANOS && options.stress() == null;
    }

    @Override
    public boolean gather() {
        workerQueues.gather();
        BarrierSwitch.turnOffIfUnused();
        return true;
    }

    @Override
    public void ranOutOfMemory() {
        kernel.ranOutOfMemory();
    }

    @Override
    public WorkDone takeWorkDone() {
        return kernel.takeWorkDone();
    }

    @Override
    public int cores() {
        return Math.min(Runtime.getRuntime().availableProcessors(), options.workers());
    }

    @Override
    public int adjustableWorkers() {
        return options.workers();
    }

    @Override
    public void useWorkers(int count) {
        kernel.resize(count);
    }

    @Override
    public boolean isDistributed() {
        return false;
    }

    @Override
    public int workersThatRan() {
        return speculated ? options.workers() : 0;
    }

    @Override
    public ProgressSnapshot read() {
        return kernel.status().read();
    }

    @Override
    public KernelStatus status() {
        return kernel.status();
    }
}
