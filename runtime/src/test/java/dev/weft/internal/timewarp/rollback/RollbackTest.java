package dev.weft.internal.timewarp.rollback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.OneWorker;
import dev.weft.internal.timewarp.commit.DeferredConsoles;
import dev.weft.internal.timewarp.commit.EffectCommitter;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class RollbackTest {
    private final OneWorker worker = new OneWorker();
    private final ProcessControlBlock first = worker.model.first;
    private final ProcessControlBlock second = worker.model.second;
    private final OneWorker.Cell cell = worker.new Cell(first);
    private final OneWorker.Cell otherCell = worker.new Cell(second);

    @Test
    void aStragglerUndoesOnlyWhatIsLaterInItsProcess() {
        worker.run(1, first, () -> cell.append(1));
        worker.run(3, first, () -> cell.append(3));
        worker.run(4, first, () -> cell.append(4));
        worker.run(5, second, () -> otherCell.append(5));
        worker.run(2, first, () -> cell.append(2));
        assertThat(cell.value()).isEqualTo(12);
        assertThat(otherCell.value()).isEqualTo(5);
        assertThat(worker.counters.get(Counter.UNDONE_EVENTS)).isEqualTo(2);

        worker.runPending();
        assertThat(cell.value()).isEqualTo(1234);
    }

    @Test
    void anUndoneEventSendsAntiMessagesWhichUndoItsChildren() {
        worker.run(2, first, () -> worker.runner.schedule(second, second.id, 3, 0, () -> otherCell.append(3)));
        worker.runPending();
        assertThat(otherCell.value()).isEqualTo(3);

        worker.run(1, first, () -> {});
        ScheduledEvent antiMessage = worker.router.pendingAntiMessages.remove();
        assertThat(antiMessage.annihilated).isTrue();
        assertThat(first.sequence).isZero();
        assertThat(worker.rollback.retract(antiMessage, antiMessage)).isTrue();
        assertThat(otherCell.value()).isZero();

        worker.runPending();
        assertThat(otherCell.value()).isEqualTo(3);
    }

    @Test
    void undoingAJointEventFirstUndoesWhatFollowsItInTheOtherProcess() {
        worker.run(1, second, () -> otherCell.append(1));
        worker.run(3, first, () -> otherCell.append(3));
        worker.run(4, second, () -> otherCell.append(4));
        worker.run(2, first, () -> cell.append(2));
        assertThat(otherCell.value()).isEqualTo(1);

        worker.runPending();
        assertThat(otherCell.value()).isEqualTo(134);
    }

    @Test
    void anUndoneEventsEffectsAreDropped() {
        var ran = new ArrayList<String>();
        worker.run(2, first, () -> worker.runner.onCommit(() -> ran.add("undone")));
        worker.run(1, first, () -> worker.runner.onCommit(() -> ran.add("straggler")));
        worker.executor.flushEffects();
        var simulation = worker.model.simulation;
        new EffectCommitter(
                        worker.effects,
                        new LockDomain(simulation),
                        new DeferredConsoles(),
                        new DeferralPolicy(simulation),
                        last -> {},
                        null)
                .runBefore(worker.model.event(9));
        assertThat(ran).containsExactly("straggler");
    }

    @Test
    void anEventThatThrowsLeavesNoTraceAndWaitsToRunAlone() {
        ScheduledEvent event = worker.run(1, first, () -> {
            cell.append(1);
            worker.runner.schedule(second, second.id, 2, 0, () -> {});
            throw new ArithmeticException();
        });
        assertThat(cell.value()).isZero();
        assertThat(worker.aborts.blocked.event()).isSameAs(event);
        assertThat(worker.model.queues.size()).isOne();
    }
}
