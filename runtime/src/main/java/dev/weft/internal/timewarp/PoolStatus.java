package dev.weft.internal.timewarp;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.placement.Balancer;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.timewarp.gvt.Gvt;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.KernelStatus;
import dev.weft.internal.timewarp.spi.WorkerStatus;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers the monitors' questions about the workers of one JVM. */
final class PoolStatus implements KernelStatus {
    private final WorkerPool pool;
    private final SimulationState simulation;
    private final CommitBarrier commitBarrier;
    private final Balancer balancer;
    private final Counters totals;

    PoolStatus(
            WorkerPool pool,
            SimulationState simulation,
            CommitBarrier commitBarrier,
            Balancer balancer,
            Counters totals) {
        this.pool = pool;
        this.simulation = simulation;
        this.commitBarrier = commitBarrier;
        this.balancer = balancer;
        this.totals = totals;
    }

    @Override
    public ProgressSnapshot read() {
        long committed = simulation.committedEvents + commitBarrier.uncounted();
        long undone = totals.get(Counter.UNDONE_EVENTS);
        for (Worker worker : pool.workers) {
            undone += worker.counters.get(Counter.UNDONE_EVENTS);
        }
        double time = Math.max(simulation.now, pool.committedTime());
        return new ProgressSnapshot(
                time,
                committed,
                undone,
                simulation.pendingEvents.size(),
                balancer.groups(),
                balancer.groupedProcesses());
    }

    @Override
    public int activeWorkers() {
        return pool.active;
    }

    @Override
    public long migrations() {
        long moves = totals.get(Counter.MIGRATIONS);
        for (Worker worker : pool.workers) {
            moves += worker.counters.get(Counter.MIGRATIONS);
        }
        return moves;
    }

    @Override
    public void listen(Function<WorkerStatus, KernelListener> listeners) {
        for (Worker worker : pool.workers) {
            worker.monitor.listener = listeners.apply(new OneWorker(worker, pool));
        }
    }

    private record OneWorker(Worker worker, WorkerPool pool) implements WorkerStatus {
        @Override
        public long idleNanos() {
            return worker.idleNanos;
        }

        @Override
        public long undoneEvents() {
            return worker.counters.get(Counter.UNDONE_EVENTS);
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public IdleCause idleCause() {
            for (Worker any : pool.workers) {
                if (any.aborts.blocked != null) {
                    return IdleCause.BLOCKED_EVENT;
                }
            }
            Gvt.Round round = pool.gvt.round();
            if (worker.throttle.allows(worker.history)) {
                return IdleCause.OTHER;
            } else if (worker.throttle.wary) {
                return IdleCause.ROLLBACKS;
            }
            return round.horizon != round.gvt ? IdleCause.EFFECTS : IdleCause.OTHER;
        }

        @Override
        public double gvtTime() {
            return Math.min(pool.gvt.round().gvt.time, pool.limit);
        }

        @Override
        public @Nullable ScheduledEvent latestEventOf(LockDomain domain) {
            return pool.executionIndex.eventAt(domain.latest);
        }
    }
}
