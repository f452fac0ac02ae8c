package dev.weft.internal.timewarp.locking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.ThreadContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LockBiasTest {
    private final LockDomain guard =
            new LockDomain(new SimulationState(1, new WorkerQueues(2), ThreadContext::schedulerOf));
    private final LockBias first = new LockBias(0);
    private final LockBias second = new LockBias(1);

    @BeforeEach
    void startPhase() {
        first.phaseStarts();
        second.phaseStarts();
    }

    @Test
    void aWorkerKeepsALockUntilItHonoursARequest() {
        assertThat(first.tryLock(guard)).isTrue();
        first.revokeRequested();
        assertThat(second.holderOf(guard)).isZero();

        first.request(guard);
        assertThat(second.tryLock(guard)).isFalse();
        first.revokeRequested();

        assertThat(second.tryLock(guard)).isTrue();
        assertThat(first.holds(guard)).isFalse();
        assertThat(first.holderOf(guard)).isOne();
    }

    @Test
    void aLateRequestLeavesTheNewHolderAlone() {
        second.lockNew(guard);
        first.request(guard);
        first.revokeRequested();
        assertThat(second.holds(guard)).isTrue();
    }

    @Test
    void aNewPhaseVoidsEveryLock() {
        first.lockNew(guard);
        startPhase();
        assertThat(first.holds(guard)).isFalse();
        assertThat(second.holderOf(guard)).isNegative();
        assertThat(second.tryLock(guard)).isTrue();
    }
}
