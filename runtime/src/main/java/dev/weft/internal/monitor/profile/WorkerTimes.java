package dev.weft.internal.monitor.profile;

import dev.weft.internal.jit.Isolated;
import java.util.List;

/** One worker's measured times and counts. Its thread writes them, and others read them for an estimate. */
@Isolated
public final class WorkerTimes {
    /** The time between pauses that have ended, and the part of it in which the worker had a core. */
    public long phaseNanos;

    public long cpuNanos;

    /** When the present phase began, or 0 during a pause. */
    public volatile long phaseStartNanos;

    /** All time with nothing to run, and the parts spent waiting for an event that must run alone and for output. */
    public long idleNanos;

    public long blockedNanos;
    public long outputNanos;

    /** The part of the idle time in which rollbacks kept the worker from running further ahead. */
    public long waryNanos;

    public long lockWaits;
    public long lockNanos;

    /** Rollbacks by cause, apart from stragglers. A cascade follows from the annihilation of an undone event's child. */
    public final RollbackCost byRendezvous = new RollbackCost();

    public final RollbackCost byPauses = new RollbackCost();
    public final RollbackCost byStress = new RollbackCost();
    public final RollbackCost byCascades = new RollbackCost();

    /** Estimates of the events run under each kind of saving plan, and of the sum of their intervals. */
    public long incrementalEvents;

    public long fullEvents;
    public long intervals;

    /** Adds up the times of loss. */
    public static WorkerTimes sum(List<WorkerTimes> workers) {
        WorkerTimes sum = new WorkerTimes();
        for (WorkerTimes clocks : workers) {
            sum.phaseNanos += clocks.phaseNanos;
            sum.cpuNanos += clocks.cpuNanos;
            sum.idleNanos += clocks.idleNanos;
            sum.blockedNanos += clocks.blockedNanos;
            sum.outputNanos += clocks.outputNanos;
            sum.waryNanos += clocks.waryNanos;
            sum.lockWaits += clocks.lockWaits;
            sum.lockNanos += clocks.lockNanos;
            sum.byRendezvous.add(clocks.byRendezvous);
            sum.byPauses.add(clocks.byPauses);
            sum.byStress.add(clocks.byStress);
            sum.byCascades.add(clocks.byCascades);
        }
        return sum;
    }

    /** Returns the time that the worker has had something to run. */
    public long busyNanos(long nowNanos) {
        long ended = phaseNanos;
        long start = phaseStartNanos;
        return ended + (start == 0 ? 0 : nowNanos - start) - idleNanos;
    }
}
