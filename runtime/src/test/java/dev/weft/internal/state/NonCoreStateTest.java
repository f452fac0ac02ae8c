package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ApproximatedPhase;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.OneWorker;
import org.junit.jupiter.api.Test;

class NonCoreStateTest {
    private final OneWorker worker = new OneWorker();
    private final ProcessControlBlock process = worker.model.first;
    private final OneWorker.Cell core = worker.new Cell(process);
    private final OneWorker.Cell marked = worker.new Cell(process);

    private void writeBothAndRollBack(ProcessControlBlock writer) {
        NonCoreState.set(process, marked, true);
        worker.run(5, writer, () -> {
            core.append(5);
            marked.append(5);
        });
        worker.run(1, writer, () -> {});
        assertThat(worker.counters.get(Counter.UNDONE_EVENTS)).isOne();
        assertThat(core.value()).isZero();
    }

    @Test
    void inAPhaseARollbackLeavesMarkedStateAndCallsForARebuild() {
        process.phase = new ApproximatedPhase(() -> {}, null, () -> {});

        writeBothAndRollBack(process);

        assertThat(marked.value()).isEqualTo(5);
        assertThat(process.phase.lost).isTrue();
    }

    @Test
    void outsideAPhaseItIsRestoredAndStaysMarked() {
        writeBothAndRollBack(process);

        assertThat(marked.value()).isZero();
        assertThat(marked.weft$stamp()).isNegative();
    }

    @Test
    void whatAnotherProcessWritesIsAlwaysRestored() {
        process.phase = new ApproximatedPhase(() -> {}, null, () -> {});

        writeBothAndRollBack(worker.model.second);

        assertThat(marked.value()).isZero();
        assertThat(process.phase.lost).isFalse();
    }
}
