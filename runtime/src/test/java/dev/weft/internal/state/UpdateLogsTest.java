package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.queue.LadderQueue;
import org.junit.jupiter.api.Test;

class UpdateLogsTest {
    private final UpdateLogs logs = new UpdateLogs();
    private final DeferredOwner owner = new SimulationState(1, new LadderQueue(), state -> state).deferredOwner;

    private UpdateLog fillAt(double time) {
        UpdateLog log = logs.openAt(time, owner);
        while (!log.isFull()) {
            log.putBits(1);
        }
        return log;
    }

    @Test
    void eventsShareALogUntilItIsFull() {
        UpdateLog first = logs.openAt(1, owner);
        assertThat(fillAt(2)).isSameAs(first);
        assertThat(logs.openAt(3, owner)).isNotSameAs(first);
    }

    @Test
    void anArrayIsReusedOnlyOnceItsLatestEventIsSettled() {
        logs.openAt(5, owner);
        long[] words = fillAt(2).reusableWords();

        owner.settledTime = 5;
        assertThat(fillAt(6).reusableWords()).isNotSameAs(words);
        owner.settledTime = 5.5;
        assertThat(fillAt(7).reusableWords()).isSameAs(words);
    }
}
