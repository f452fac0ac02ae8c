package dev.weft.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.ThreadContext;
import java.util.ArrayList;
import java.util.HashSet;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final int BYTES = 100;

    private final ProcessControlBlock process =
            new SimulationState(1, new WorkerQueues(2), ThreadContext::schedulerOf).add(new Object(), () -> {});
    private final ExecutionIndex executionIndex = new ExecutionIndex(2);
    private final History history = new History(1, executionIndex, new LoadSamples());

    private ScheduledEvent at(double time) {
        return new ScheduledEvent(time, 0, 0, 0, process, () -> {});
    }

    private long execute(double time, int flags) {
        HistoryPage page = history.page();
        page.begin(at(time), null);
        page.seal(0, time, flags);
        return history.add(BYTES);
    }

    private void fillPage(double time) {
        for (int i = 0; i < HistoryPage.CAPACITY; i++) {
            execute(time, 0);
        }
    }

    @Test
    void commitsWhatIsBeforeTheHorizonAndNeitherUndoneNorSkipped() {
        execute(1, 0);
        executionIndex.at(execute(2, 0)).markUndone();
        execute(3, HistoryPage.SKIPPED);
        execute(4, 0);

        history.collect(at(4), false);

        var live = new ArrayList<Double>();
        history.forEachLive(event -> live.add(event.time));
        assertThat(live).containsExactly(4.0);
        assertThat(history.size).isOne();
        assertThat(history.committed).isOne();
        assertThat(history.lastCommittedTime).isEqualTo(1);
    }

    @Test
    void anExecutionInTheFarFuturePinsOnlyItsOwnPage() {
        long far = execute(1e9, 0);
        var slots = new HashSet<Integer>();
        int count = 50 * HistoryPage.CAPACITY;
        for (int time = 0; time < count; time++) {
            slots.add(ExecutionIndex.slotOf(execute(time, 0)));
            history.collect(at(time), false);
        }

        assertThat(slots).hasSizeLessThanOrEqualTo(3);
        assertThat(history.bytes).isLessThanOrEqualTo(3L * BYTES * HistoryPage.CAPACITY);
        assertThat(executionIndex.at(far).event().time).isEqualTo(1e9);
        history.collect(at(count), true);
        assertThat(history.committed).isEqualTo(count);
        assertThat(history.size).isOne();
    }

    @Test
    void anAddressStaysStaleWhenItsPageIsUsedAgain() {
        long old = execute(1, 0);
        history.shed();
        history.collect(at(2), false);
        assertThat(executionIndex.eventAt(old)).isNull();

        fillPage(3);
        long fresh = execute(4, 0);

        assertThat(ExecutionIndex.slotOf(fresh)).isEqualTo(ExecutionIndex.slotOf(old));
        assertThat(ExecutionIndex.workerOf(fresh)).isOne();
        assertThat(executionIndex.at(fresh).event().time).isEqualTo(4);
        assertThat(executionIndex.eventAt(old)).isNull();
        assertThatIllegalStateException().isThrownBy(() -> executionIndex.at(old));
    }

    @Test
    void keepsACommittedCheckpointWhileAnExecutionSharesIt() {
        long checkpoint = execute(1, 0);
        long serial = history.serial();
        history.leaveOpen();
        for (int i = 0; i < 2; i++) {
            fillPage(2);
        }
        assertThat(history.share(serial)).isTrue();
        execute(5, HistoryPage.CONTINUES);
        history.shed();

        history.collect(at(4), true);
        assertThat(executionIndex.eventAt(checkpoint)).isNotNull();
        assertThat(history.share(serial)).isFalse();

        history.collect(at(6), true);
        assertThat(executionIndex.eventAt(checkpoint)).isNull();
        assertThat(history.bytes).isZero();
    }
}
