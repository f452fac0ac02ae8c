package dev.weft.internal.approximation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.timewarp.TwoProcesses;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeroutingPolicyTest {
    private static final int EMAX = 2;
    private static final double INTERVAL = 10;

    private final TwoProcesses model = new TwoProcesses();
    private final ProcessControlBlock third = model.simulation.add(new Object(), () -> {});
    private DeroutingPolicy policy = new DeroutingPolicy(EMAX, INTERVAL, false);

    private SpaceUncertainAction onAny() {
        return new SpaceUncertainAction(
                model.simulation, new ProcessControlBlock[] {model.first, model.second, third}, process -> {});
    }

    /** Returns where a straggler ends up. */
    private ProcessControlBlock straggle(double time, ProcessControlBlock target) {
        ScheduledEvent event = model.event(time, target);
        assertThat(policy.deroute(event, onAny(), 0)).isEqualTo(event.target != target);
        return event.target;
    }

    @Test
    void aStragglerGoesToTheCandidateThatIsFurthestBehind() {
        model.second.latestTime = 4;
        third.latestTime = 2;

        assertThat(straggle(5, model.first)).isSameAs(third);
    }

    @Test
    void itStaysIfAllOthersAreAheadToo() {
        model.second.latestTime = 5;
        third.latestTime = 6;

        assertThat(straggle(5, model.first)).isSameAs(model.first);
    }

    @Test
    void noCandidateGetsMoreThanEmaxAboveAnotherInOneInterval() {
        third.latestTime = 99;

        assertThat(IntStream.range(0, 4).mapToObj(i -> straggle(5, model.first)))
                .containsExactly(model.second, model.second, model.first, model.first);
        assertThat(policy.widestSpread()).isEqualTo(EMAX);
        assertThat(straggle(5 + INTERVAL, model.first)).isSameAs(model.second);
    }

    @Test
    void levellingPrefersTheCandidateThatHasHadLeast() {
        policy = new DeroutingPolicy(EMAX, INTERVAL, true);
        third.latestTime = 2;

        assertThat(IntStream.range(0, 2).mapToObj(i -> straggle(5, model.first)))
                .containsExactly(model.second, third);
    }

    @Test
    void anEventMakesOneHop() {
        ScheduledEvent event = model.event(5, model.first);
        SpaceUncertainAction action = onAny();

        assertThat(policy.deroute(event, action, 0)).isTrue();
        assertThat(policy.deroute(event, action, 0)).isFalse();
        assertThat(policy.derouted()).isOne();
    }
}
