package dev.weft.internal.timewarp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.spi.NoRemoteNodes;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two workers with no threads, as the coordinator finds them in a pause. */
class CommitBarrierTest {
    private final TwoProcesses model = new TwoProcesses();
    private final Counters totals = new Counters();
    private final WorkerPool pool = new WorkerPool(
            Options.parse(Map.of("workers", "2")), model.simulation, model.queues, NoRemoteNodes.INSTANCE);
    private final CommitBarrier barrier = new CommitBarrier(pool, model.simulation, totals);

    @BeforeEach
    void dropStartEvents() {
        for (ScheduledEvent start = model.queues.peek(); start != null; start = model.queues.peek()) {
            model.queues.remove(start);
        }
    }

    @AfterEach
    void leaveEvents() {
        ThreadContext.swapTracker(null);
    }

    /** Executes an event that schedules another on the second process. */
    private ScheduledEvent execute(double time, ProcessControlBlock target, double childTime) {
        Worker worker = pool.workers[target.worker];
        ScheduledEvent event =
                model.event(time, target, () -> worker.runner.schedule(model.second, 1, childTime, 0, () -> {}));
        for (Worker each : pool.workers) {
            each.locks.phaseStarts();
        }
        worker.executor.renew();
        assertThat(worker.executor.execute(event)).isTrue();
        for (Worker each : pool.workers) {
            each.locks.phaseEnds();
        }
        return event;
    }

    @Test
    void theExactGvtIncludesAMessageThatHasNotBeenPosted() {
        execute(1, model.first, 2);

        assertThat(barrier.deliverAll().time).isEqualTo(2);
    }

    @Test
    void withNothingPendingItIsTheEndOfTime() {
        assertThat(barrier.deliverAll()).isSameAs(pool.gvt.maxKey);
    }

    @Test
    void settlingCommitsUpToAnEventAndUndoesTheRestWithWhatTheySent() {
        ScheduledEvent last = execute(1, model.first, 20);
        ScheduledEvent later = execute(3, model.first, 4);
        execute(2, model.second, 30);

        barrier.settleAfter(last);

        assertThat(model.simulation.committedEvents).isOne();
        assertThat(model.simulation.now).isEqualTo(1);
        assertThat(totals.get(Counter.UNDONE_EVENTS)).isEqualTo(2);
        model.queues.remove(barrier.deliverAll());
        assertThat(barrier.deliverAll()).isSameAs(later);
        model.queues.remove(later);
        assertThat(barrier.deliverAll().time).isEqualTo(20);
    }
}
