package dev.weft.internal.cluster.speculation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BatchingPollerTest {
    private final BatchingPoller poller = new BatchingPoller(urgent -> urgent);

    private boolean isUrgentAfter(int events) {
        poller.executed(events, 80, false);
        return poller.poll();
    }

    @Test
    void messagesGatherForAnEighthOfTheWindow() {
        assertThat(isUrgentAfter(6)).isFalse();
        assertThat(isUrgentAfter(6)).isTrue();
        assertThat(isUrgentAfter(6)).isFalse();
    }

    @Test
    void aWorkerThatIsIdleOrWaitsServesTheNetworkAtOnce() {
        assertThat(isUrgentAfter(0)).isTrue();
        assertThat(poller.poll()).isFalse();
        poller.hurry();
        assertThat(poller.poll()).isTrue();
    }
}
