package dev.weft.internal.timewarp.rollback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.hooks.ArrayBarriers;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.OneWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CoastForwardTest {
    private final OneWorker worker = new OneWorker(Map.of("interval", "8"));
    private final ProcessControlBlock sender = worker.model.first;
    private final ProcessControlBlock process = worker.model.second;
    private final OneWorker.Cell cell = worker.new Cell(process);

    /** What the sender makes: an object that has no owner yet, and the array that it holds. */
    private final OneWorker.Cell holder = worker.new Cell(null);

    private final int[] array = new int[1];
    private final List<Integer> seen = new ArrayList<>();

    private void readArray() {
        if (ThreadContext.tracker() != null) {
            worker.executor.tracker().read(holder);
        }
        seen.add(array[0]);
    }

    private void sendArray(Runnable receipt) {
        worker.run(2, sender, () -> {
            ArrayBarriers.write(array, 0, worker.executor.tracker());
            array[0] = 7;
            worker.runner.schedule(process, process.id, 3, 0, receipt);
        });
        worker.runPending();
    }

    @Test
    void aStragglerInsideACheckpointReplaysTheEventsBeforeIt() {
        worker.run(1, process, () -> cell.append(1));
        worker.run(2, process, () -> cell.append(2));
        worker.run(4, process, () -> cell.append(4));
        worker.run(3, process, () -> cell.append(3));
        assertThat(cell.value()).isEqualTo(123);
        assertThat(worker.counters.get(Counter.COASTED_EVENTS)).isEqualTo(2);
    }

    @Test
    void aReplayThatSchedulesDifferentlyEndsTheRun() {
        boolean[] ran = new boolean[1];
        worker.run(1, process, () -> {
            if (!ran[0]) {
                worker.runner.schedule(process, process.id, 9, 0, () -> {});
            }
            ran[0] = true;
        });
        worker.run(3, process, () -> {});
        assertThatThrownBy(() -> worker.run(2, process, () -> {})).hasRootCauseMessage("it scheduled fewer events");
    }

    @Test
    void noEventIsReplayedOnObjectsWhoseMakerHasBeenUndone() {
        sendArray(this::readArray);
        worker.run(4, process, this::readArray);
        worker.run(6, process, () -> {});
        worker.run(1, sender, () -> {});
        assertThat(array[0]).isZero();

        // The anti-message has not been acted on yet.
        worker.run(5, process, () -> {});
        assertThat(seen).containsExactly(7, 7);
    }

    @Test
    void eventsShareACheckpointAgainOnceThatMakerIsCommitted() {
        sendArray(this::readArray);
        worker.gvt.report(worker.gvt.round(), worker.model.event(4));
        worker.run(4, process, () -> cell.append(4));
        worker.run(6, process, () -> cell.append(6));
        worker.run(5, process, () -> cell.append(5));
        assertThat(cell.value()).isEqualTo(45);
        assertThat(worker.counters.get(Counter.COASTED_EVENTS)).isOne();
    }

    @Test
    void aMessageThatBringsNoObjectLeavesTheCheckpointOpen() {
        sendArray(() -> cell.append(3));
        worker.run(6, process, () -> cell.append(6));
        worker.run(5, process, () -> cell.append(5));
        assertThat(cell.value()).isEqualTo(35);
        assertThat(worker.counters.get(Counter.COASTED_EVENTS)).isOne();
    }
}
