package dev.weft.internal.timewarp.rendezvous;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.OneWorker;
import org.junit.jupiter.api.Test;

class RendezvousProtocolTest {
    private final OneWorker worker = new OneWorker();
    private final ProcessControlBlock visitor = worker.model.first;
    private final ProcessControlBlock owner = worker.model.second;
    private final OneWorker.Cell cell = worker.new Cell(owner);

    @Test
    void aProcessThatIsAheadGoesBackToTheVisitorsTime() {
        worker.run(1, owner, () -> cell.append(1));
        worker.run(3, owner, () -> cell.append(3));
        worker.run(2, visitor, () -> cell.append(2));
        assertThat(cell.value()).isEqualTo(12);

        worker.runPending();
        assertThat(cell.value()).isEqualTo(123);
    }

    @Test
    void aStragglerOfTheVisitedProcessUndoesTheVisit() {
        worker.run(2, visitor, () -> cell.append(2));
        worker.run(1, owner, () -> cell.append(1));
        assertThat(cell.value()).isEqualTo(1);

        worker.runPending();
        assertThat(cell.value()).isEqualTo(12);
    }

    @Test
    void anEventMeetsEachProcessOnce() {
        OneWorker.Cell another = worker.new Cell(owner);
        worker.run(1, visitor, () -> {
            cell.append(1);
            another.append(1);
        });
        assertThat(worker.counters.get(Counter.RENDEZVOUS)).isOne();
    }

    @Test
    void anEventThatHasBeenAnnihilatedDisturbsNobody() {
        worker.run(3, owner, () -> cell.append(3));
        worker.run(2, visitor, () -> {
            worker.executor.event().annihilated = true;
            cell.append(2);
        });
        assertThat(cell.value()).isEqualTo(3);
        assertThat(worker.counters.get(Counter.RENDEZVOUS)).isZero();
    }
}
