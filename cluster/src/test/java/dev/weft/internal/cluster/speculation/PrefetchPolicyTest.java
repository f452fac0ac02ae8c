package dev.weft.internal.cluster.speculation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.options.Options.Prefetch;
import dev.weft.internal.stats.Counter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class PrefetchPolicyTest {
    private final Map<Counter, Long> times = new EnumMap<>(Counter.class);
    private long now;

    private PrefetchPolicy policy(Prefetch option) {
        var policy = new PrefetchPolicy(option, (figure, nanos) -> times.merge(figure, nanos, Long::sum), () -> now);
        policy.resume();
        return policy;
    }

    /** Passes one window of rendezvous in 100 ns, and returns the mode that follows. */
    private Prefetch after(PrefetchPolicy policy, int faults) {
        now += 100;
        Prefetch mode = policy.mode();
        for (int i = 0; i < PrefetchPolicy.WINDOW; i++) {
            policy.record(mode, faults, 1);
        }
        return policy.mode();
    }

    @Test
    void aModeStaysWhileItLeavesAFifthOfTheLaterFaults() {
        PrefetchPolicy policy = policy(Prefetch.AUTO);
        assertThat(after(policy, 11)).isEqualTo(Prefetch.CLUSTERED);
        assertThat(List.of(policy.count(0), policy.count(2))).containsExactly(11, 44);
        assertThat(after(policy, 3)).isEqualTo(Prefetch.CLUSTERED);
        assertThat(after(policy, 4)).isEqualTo(Prefetch.SCATTERED);
        assertThat(after(policy, 3)).isEqualTo(Prefetch.SCATTERED);
        assertThat(after(policy, 4)).isEqualTo(Prefetch.NONE);
        assertThat(after(policy, 11)).as("before the period is over").isEqualTo(Prefetch.NONE);
        assertThat(times)
                .containsOnly(
                        Map.entry(Counter.PREFETCH_NONE, 200L),
                        Map.entry(Counter.PREFETCH_CLUSTERED, 200L),
                        Map.entry(Counter.PREFETCH_SCATTERED, 200L));
    }

    @Test
    void itMeasuresAgainAfterAPeriod() {
        PrefetchPolicy policy = policy(Prefetch.AUTO);
        after(policy, 11);
        now += TimeUnit.SECONDS.toNanos(2);
        assertThat(after(policy, 1)).isEqualTo(Prefetch.NONE);
        assertThat(after(policy, 5)).isEqualTo(Prefetch.CLUSTERED);
        assertThat(policy.count(0)).isEqualTo(5);
    }

    @Test
    void thereIsNothingToGainOnOneFault() {
        assertThat(after(policy(Prefetch.AUTO), 1)).isEqualTo(Prefetch.NONE);
    }

    @Test
    void measuringDoesNotCostOneRendezvousAllItsFaults() {
        assertThat(policy(Prefetch.AUTO).modeAfter(Prefetch.NONE, 127)).isEqualTo(Prefetch.NONE);
        assertThat(policy(Prefetch.AUTO).modeAfter(Prefetch.NONE, 128)).isEqualTo(Prefetch.CLUSTERED);
        assertThat(policy(Prefetch.NONE).modeAfter(Prefetch.NONE, 128)).isEqualTo(Prefetch.NONE);
    }

    @Test
    void theUsersModeStays() {
        assertThat(after(policy(Prefetch.SCATTERED), 20)).isEqualTo(Prefetch.SCATTERED);
    }
}
