package dev.weft.internal.monitor;

import dev.weft.hooks.Tracked;
import dev.weft.internal.checkpoint.CheckpointPlan;
import dev.weft.internal.checkpoint.StateSaver;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.monitor.jfr.FlightEvents;
import dev.weft.internal.monitor.jfr.FlightRecording;
import dev.weft.internal.monitor.profile.Profile;
import dev.weft.internal.monitor.profile.Sampler;
import dev.weft.internal.monitor.profile.Samples;
import dev.weft.internal.monitor.profile.WorkerTimes;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.WorkerStatus;
import org.jspecify.annotations.Nullable;

/**
 * Measures one worker, for the report and the flight recorder. A worker has none unless one of them is on. Whoever owns the
 * worker owns it.
 */
@Isolated
final class WorkerProfiler implements KernelListener {
    /** How often a thread records an event of one sampled type in a flight recording. */
    static final long FLIGHT_NANOS = 1_000_000;

    /** Looking at other workers takes their cache lines, so idleness is explained in portions of this length. */
    private static final long IDLE_PORTION_NANOS = 50_000;

    final WorkerTimes clocks = new WorkerTimes();
    final Samples samples = new Samples();
    private final ConflictProfiler conflicts;

    private final WorkerStatus worker;
    private final @Nullable Profile profile;
    private final Sampler timings = new Sampler(Profile.TIMING_NANOS);
    private final Sampler rounds = new Sampler(FLIGHT_NANOS);
    private long cpuAtStartNanos;
    private final long idleAtStartNanos;
    private long explainedNanos;

    /** Whether the next timed event is wanted. */
    private boolean armed;

    /** Whether the time of the running event includes a wait, a rollback or a walk of the stack. */
    boolean disturbed;

    WorkerProfiler(WorkerStatus worker, @Nullable Profile profile) {
        this.worker = worker;
        this.profile = profile;
        conflicts = new ConflictProfiler(worker, this, profile != null);
        idleAtStartNanos = worker.idleNanos();
        if (profile != null) {
            profile.enrol(clocks, samples);
        }
    }

    @Override
    public void phaseStarts() {
        if (profile != null) {
            cpuAtStartNanos = JvmMetrics.threadNanos();
        }
        clocks.phaseStartNanos = System.nanoTime();
    }

    @Override
    public void phaseEnds() {
        explainIdleness();
        long startNanos = clocks.phaseStartNanos;
        clocks.phaseStartNanos = 0;
        clocks.phaseNanos += System.nanoTime() - startNanos;
        if (profile != null) {
            clocks.cpuNanos += JvmMetrics.threadNanos() - cpuAtStartNanos;
        }
    }

    @Override
    @OutOfLine
    public void exchanged(int events) {
        disturbed = false;
        armed = profile != null && timings.pass(events);
        if (events == 0) {
            clocks.idleNanos = worker.idleNanos() - idleAtStartNanos;
            if (clocks.idleNanos - explainedNanos > IDLE_PORTION_NANOS) {
                explainIdleness();
            }
        }
    }

    private void explainIdleness() {
        long nanos = clocks.idleNanos - explainedNanos;
        explainedNanos = clocks.idleNanos;
        switch (worker.idleCause()) {
            case BLOCKED_EVENT -> clocks.blockedNanos += nanos;
            case ROLLBACKS -> clocks.waryNanos += nanos;
            case EFFECTS -> clocks.outputNanos += nanos;
            case OTHER -> {}
        }
    }

    @Override
    @OutOfLine
    public void scheduled(Runnable action, boolean leaves, boolean instant) {
        if (armed) {
            disturbed |= samples.scheduled(action.getClass(), leaves, instant);
        }
    }

    @Override
    @OutOfLine
    public void timed(ProcessControlBlock home, @Nullable Runnable action, long nanos, long work) {
        if (!armed || disturbed || action == null || profile == null) {
            return;
        }
        armed = false;
        long weight = timings.pick(System.nanoTime());
        profile.timed(samples, home, action.getClass(), nanos, StateSaver.nanosToSave(work), weight);
        CheckpointPlan plan = StateSaver.planOf(home);
        clocks.fullEvents += plan.full() ? weight : 0;
        clocks.incrementalEvents += plan.full() ? 0 : weight;
        clocks.intervals += weight * plan.interval();
    }

    @Override
    public void blocked(SlowPath path, Tracked contested) {
        if (profile != null) {
            samples.contested(path, contested);
        }
    }

    @Override
    @OutOfLine
    public void roundClosed() {
        if (FlightRecording.isOn() && rounds.pass(1)) {
            FlightEvents.GvtRound event = new FlightEvents.GvtRound();
            event.weight = rounds.pick(System.nanoTime());
            event.time = worker.gvtTime();
            event.commit();
        }
    }

    @Override
    public void planChanged(ProcessControlBlock process, CheckpointPlan plan) {
        if (FlightRecording.isOn()) {
            FlightEvents.SavingPlan event = new FlightEvents.SavingPlan();
            event.time = process.latestTime;
            event.process = process.id;
            event.mode = plan.full() ? "full" : "incremental";
            event.interval = plan.interval();
            event.commit();
        }
    }

    @Override
    public void waitedForLock(long startNanos) {
        conflicts.waited(startNanos);
    }

    @Override
    public void rendezvousStarts() {
        conflicts.rendezvousStarts();
    }

    @Override
    public void rendezvousEnds(ScheduledEvent running, LockDomain other, @Nullable Tracked object) {
        conflicts.rendezvousEnds(running, other, object);
    }

    @Override
    public void rollbackStarts(LockDomain domain, ScheduledEvent event) {
        conflicts.rollbackStarts(domain, event);
    }

    @Override
    public void rollbackEnds(LockDomain domain, ScheduledEvent event) {
        conflicts.rollbackEnds(domain, event);
    }
}
