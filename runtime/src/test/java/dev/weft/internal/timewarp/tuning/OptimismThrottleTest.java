package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.history.History;
import dev.weft.internal.placement.LoadSamples;
import org.junit.jupiter.api.Test;

class OptimismThrottleTest {
    private final OptimismThrottle throttle = new OptimismThrottle(2, true);
    private final History history = new History(0, new ExecutionIndex(1), new LoadSamples());

    private int windowAfter(boolean held, int undone) {
        if (held) {
            throttle.held();
        }
        throttle.undone = undone;
        throttle.executed(1000);
        return throttle.window;
    }

    @Test
    void theWindowGrowsOnlyIfItHeldTheWorkerBackAndLittleWasUndone() {
        assertThat(windowAfter(false, 0)).isEqualTo(256);
        assertThat(windowAfter(true, 50)).isEqualTo(256);
        assertThat(windowAfter(true, 30)).isEqualTo(320);
    }

    @Test
    void itShrinksWhileMuchIsUndoneButNeverCloses() {
        assertThat(windowAfter(true, 200)).isEqualTo(192);
        for (int i = 0; i < 100; i++) {
            windowAfter(true, 200);
        }
        assertThat(throttle.window).isEqualTo(8);
    }

    @Test
    void historyMayOutgrowTheCachesOnlyWhileItIsShort() {
        history.add(5 << 20);
        assertThat(throttle.allows(history)).isTrue();
        history.size = 128;
        assertThat(throttle.allows(history)).isFalse();
        assertThat(new OptimismThrottle(2, false).allows(history)).isTrue();
    }

    @Test
    void whatWasAllocatedCountsAgainstTheHeap() {
        history.addAllocated(Runtime.getRuntime().maxMemory() / 8);
        assertThat(throttle.allows(history)).isFalse();
    }
}
