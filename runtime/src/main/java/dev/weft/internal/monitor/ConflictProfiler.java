package dev.weft.internal.monitor;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.monitor.jfr.FlightEvents;
import dev.weft.internal.monitor.jfr.FlightRecording;
import dev.weft.internal.monitor.profile.RollbackCost;
import dev.weft.internal.monitor.profile.Sampler;
import dev.weft.internal.monitor.profile.WorkerTimes;
import dev.weft.internal.timewarp.spi.WorkerStatus;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The part of a {@link WorkerProfiler} that times lock waits and rollbacks, finds their causes, and samples rendezvous. */
@Isolated
final class ConflictProfiler {
    private static final long PAIR_NANOS = 100_000;

    /** A walk of the stack takes tens of microseconds. */
    private static final long LINE_NANOS = 8_000_000;

    /** No rendezvous takes longer than this by itself, unless its thread loses its core. */
    private static final long MAX_RENDEZVOUS_NANOS = 2000;

    private enum Cause {
        STRAGGLER,
        RENDEZVOUS,
        CASCADE,
        PAUSE,
        STRESS
    }

    private final WorkerStatus worker;
    private final WorkerProfiler profiler;
    private final WorkerTimes clocks;
    private final boolean profiling;
    private final Sampler pairs = new Sampler(PAIR_NANOS);
    private final Sampler lines = new Sampler(LINE_NANOS);
    private final Sampler recordedRendezvous = new Sampler(WorkerProfiler.FLIGHT_NANOS);
    private final Sampler recordedRollbacks = new Sampler(WorkerProfiler.FLIGHT_NANOS);

    // Of the rendezvous under way. It is timed only if a sampler wants it.
    private boolean inRendezvous;
    private boolean pairDue;
    private boolean lineDue;
    private boolean recordDue;
    private long rendezvousStartNanos;
    private long undoneBeforeRendezvous;

    // Of the rollback under way.
    private Cause cause = Cause.CASCADE;
    private long rollbackStartNanos;
    private long undoneBeforeRollback;
    private long lockNanosBeforeRollback;

    ConflictProfiler(WorkerStatus worker, WorkerProfiler profiler, boolean profiling) {
        this.worker = worker;
        this.profiler = profiler;
        this.profiling = profiling;
        clocks = profiler.clocks;
    }

    void waited(long startNanos) {
        profiler.disturbed = true;
        clocks.lockWaits++;
        clocks.lockNanos += System.nanoTime() - startNanos;
    }

    @OutOfLine
    void rendezvousStarts() {
        inRendezvous = true;
        pairDue = profiling && pairs.pass(1);
        lineDue = profiling && lines.pass(1);
        recordDue = FlightRecording.isOn() && recordedRendezvous.pass(1);
        if (pairDue || lineDue || recordDue) {
            undoneBeforeRendezvous = worker.undoneEvents();
            rendezvousStartNanos = System.nanoTime();
        }
    }

    /** @param object what the event touched, or null if it cancels an event of the other domain */
    @OutOfLine
    void rendezvousEnds(ScheduledEvent running, LockDomain other, @Nullable Tracked object) {
        inRendezvous = false;
        if (!pairDue && !lineDue && !recordDue) {
            return;
        }
        long nowNanos = System.nanoTime();
        long nanos = nowNanos - rendezvousStartNanos;
        ProcessControlBlock guest = other instanceof ProcessControlBlock process ? process : null;
        if (pairDue) {
            long own = profiler.disturbed ? 0 : Math.min(nanos, MAX_RENDEZVOUS_NANOS);
            profiler.samples.met(running.target, guest, own, (double) pairs.pick(nowNanos));
        }
        if (lineDue) {
            long undone = worker.undoneEvents() - undoneBeforeRendezvous;
            profiler.samples.touched(object, guest == null, nanos, undone, (double) lines.pick(nowNanos));
        }
        if (recordDue) {
            record(running, guest, nanos, recordedRendezvous.pick(nowNanos));
        }
        profiler.disturbed |= lineDue || recordDue;
    }

    private static void record(ScheduledEvent running, @Nullable ProcessControlBlock guest, long nanos, long weight) {
        if (guest != null) {
            FlightEvents.Rendezvous event = new FlightEvents.Rendezvous();
            event.time = running.time;
            event.weight = weight;
            event.process = running.target.id;
            event.other = guest.id;
            event.taken = nanos;
            event.commit();
        }
    }

    /** Is told that a locked domain is about to go back to before {@code event}. */
    @OutOfLine
    void rollbackStarts(LockDomain domain, ScheduledEvent event) {
        cause = causeOf(domain, event);
        profiler.disturbed = true;
        undoneBeforeRollback = worker.undoneEvents();
        lockNanosBeforeRollback = clocks.lockNanos;
        rollbackStartNanos = System.nanoTime();
    }

    private Cause causeOf(LockDomain domain, ScheduledEvent event) {
        if (clocks.phaseStartNanos == 0) {
            return event.annihilated ? Cause.CASCADE : Cause.PAUSE;
        } else if (inRendezvous) {
            return Cause.RENDEZVOUS;
        } else if (event.annihilated) {
            return Cause.CASCADE;
        } else if (event.started) {
            return Cause.STRESS;
        }
        ScheduledEvent latest = worker.latestEventOf(domain);
        if (latest != null && latest.target != domain) {
            // It is ahead only because another process's event has drawn it along.
            return Cause.RENDEZVOUS;
        }
        return event.sender == event.target.id ? Cause.CASCADE : Cause.STRAGGLER;
    }

    @OutOfLine
    void rollbackEnds(LockDomain domain, ScheduledEvent event) {
        long nowNanos = System.nanoTime();
        long nanos = nowNanos - rollbackStartNanos - (clocks.lockNanos - lockNanosBeforeRollback);
        long undone = worker.undoneEvents() - undoneBeforeRollback;
        Runnable action = event.action;
        if (cause == Cause.STRAGGLER && action != null) {
            profiler.samples.straggled(action.getClass(), undone, nanos);
        } else {
            // What a pause takes is measured as a whole.
            undoing().add(undone, clocks.phaseStartNanos == 0 ? 0 : nanos);
        }
        if (FlightRecording.isOn() && recordedRollbacks.pass(1)) {
            FlightEvents.RollbackEvent recorded = new FlightEvents.RollbackEvent();
            recorded.time = event.time;
            recorded.weight = recordedRollbacks.pick(nowNanos);
            recorded.cause = cause.name().toLowerCase(Locale.ROOT);
            recorded.process = domain instanceof ProcessControlBlock process ? process.id : -1;
            recorded.undoneEvents = undone;
            recorded.taken = nanos;
            recorded.commit();
        }
    }

    private RollbackCost undoing() {
        return switch (cause) {
            case RENDEZVOUS -> clocks.byRendezvous;
            case PAUSE -> clocks.byPauses;
            case STRESS -> clocks.byStress;
            case STRAGGLER, CASCADE -> clocks.byCascades;
        };
    }
}
