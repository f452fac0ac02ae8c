package dev.weft.internal.timewarp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.options.Options;
import dev.weft.internal.timewarp.spi.NoRemoteNodes;
import java.util.Map;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    @Test
    void aFailureDuringAPauseEndsTheNextPhaseAtOnce() {
        TwoProcesses model = new TwoProcesses();
        WorkerPool pool = new WorkerPool(
                Options.parse(Map.of("workers", "2")), model.simulation, model.queues, NoRemoteNodes.INSTANCE);
        Error failure = new OutOfMemoryError();
        try {
            pool.resume(0);
            pool.pause();
            pool.fail(failure);

            pool.resume(0);

            assertThat(pool.pauseRequested).isTrue();
            assertThatThrownBy(pool::pause).isSameAs(failure);
        } finally {
            pool.dismiss();
        }
    }

    @Test
    void theGateWaitsForTheOthersWithAFullHeap() throws InterruptedException {
        Phaser phaser = new Phaser(2) {
            @Override
            public int awaitAdvance(int phase) {
                throw new OutOfMemoryError();
            }
        };
        PauseGate gate = new PauseGate(phaser);
        Thread waiter = Thread.currentThread();
        Thread other = new Thread(() -> {
            while (waiter.getState() == Thread.State.RUNNABLE) {
                Thread.onSpinWait();
            }
            gate.arrive();
        });
        other.start();

        assertThat(gate.pass()).isTrue();

        assertThat(phaser.getPhase()).isEqualTo(1);
        other.join();
    }
}
