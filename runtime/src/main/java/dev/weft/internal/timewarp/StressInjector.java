package dev.weft.internal.timewarp;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.timewarp.locking.Yielder;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Skews a worker and forces rollbacks of varied depth, through the same path as a straggler. It also makes every choice
 * that the kernel is free to make, at random and often. Each worker has its own.
 */
final class StressInjector {
    private static final int EVENTS_PER_ROLLBACK = 12;
    private static final int MAX_DEPTH = 6;
    private static final int EVENTS_PER_YIELD = 16;
    private static final int EVENTS_PER_NAP = 1500;
    private static final int MAX_NAP_NANOS = 300_000;
    private static final int EVENTS_PER_PLAN = 60;
    private static final int MAX_INTERVAL = 12;
    private static final int EVENTS_PER_MOVE = 400;
    private static final int EVENTS_PER_REBINDING = 1500;

    private final SplittableRandom random;
    private final WorkerQueues workerQueues;
    private final Yielder yielder = new Yielder();

    StressInjector(long seed, int worker, WorkerQueues workerQueues) {
        random = new SplittableRandom(seed * 1031 + worker);
        this.workerQueues = workerQueues;
    }

    /** Acts after {@code event} was executed. Nothing before the worker's last GVT report is undone. */
    void after(ScheduledEvent event, Worker worker) {
        if (worker.locks.take(event.target, event)) {
            // Only now, because a worker reports while it waits for a lock.
            ScheduledEvent floor = worker.lastReport;
            if (oneIn(EVENTS_PER_ROLLBACK) && !event.before(floor)) {
                worker.rollback.rollBackTo(event.target, pickEarlier(event, floor, worker.pool.executionIndex));
            }
            if (oneIn(EVENTS_PER_PLAN) && worker.pool.isWholeSimulation()) {
                worker.saver.scramble(event.target, oneIn(3), oneIn(3) ? 1 : 1 + random.nextInt(MAX_INTERVAL));
            }
            if (oneIn(EVENTS_PER_MOVE) && !event.target.grouped) {
                workerQueues.bind(event.target, random.nextInt(worker.pool.active));
            }
        }
        worker.locks.releaseAll();
        if (oneIn(EVENTS_PER_REBINDING)) {
            worker.pool.scrambleDue = true;
            worker.pool.requestPause();
        } else if (oneIn(EVENTS_PER_NAP)) {
            LockSupport.parkNanos(random.nextInt(MAX_NAP_NANOS));
        } else if (oneIn(EVENTS_PER_YIELD)) {
            yielder.tryYield();
        }
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    private ScheduledEvent pickEarlier(ScheduledEvent event, ScheduledEvent floor, ExecutionIndex executionIndex) {
        ScheduledEvent earliest = event;
        long address = event.target.latest;
        for (int depth = random.nextInt(MAX_DEPTH); depth >= 0; depth--) {
            ScheduledEvent executed = executionIndex.eventAt(address);
            if (executed == null || executed.before(floor)) {
                break;
            }
            earliest = executed.before(earliest) ? executed : earliest;
            // Only an execution's own process is sure to be locked all along its chain.
            address =
                    executed.target == event.target ? executionIndex.at(address).previous() : 0;
        }
        return earliest;
    }
}
