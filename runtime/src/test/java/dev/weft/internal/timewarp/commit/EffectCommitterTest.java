package dev.weft.internal.timewarp.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.history.Effects;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.timewarp.TwoProcesses;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EffectCommitterTest {
    private final TwoProcesses model = new TwoProcesses();
    private final EffectQueue queue = new EffectQueue();
    private final List<String> log = new ArrayList<>();
    private final EffectCommitter committer = new EffectCommitter(
            queue,
            new LockDomain(model.simulation),
            new DeferredConsoles(),
            new DeferralPolicy(model.simulation),
            last -> log.add("settled at " + last.time),
            null);

    private Effects printing(double time) {
        Effects effects = new Effects(model.event(time));
        effects.addOutput(() -> log.add("printed at " + time));
        queue.add(effects);
        return effects;
    }

    @Test
    void effectsRunInEventOrderUpToGvtAndUndoneOnesNever() {
        printing(3);
        printing(9);
        printing(2).undone = true;
        printing(1);
        committer.runBefore(model.event(5));
        assertThat(log).containsExactly("printed at 1.0", "printed at 3.0");
        assertThat(committer.settled).isFalse();
    }

    @Test
    void anEffectThatThrowsSettlesTheStateAtItsEvent() {
        printing(1).addOutput(() -> {
            throw new ArithmeticException();
        });
        printing(2);
        assertThatThrownBy(() -> committer.runBefore(model.event(5))).isInstanceOf(ArithmeticException.class);
        assertThat(log).containsExactly("printed at 1.0", "settled at 1.0");
    }

    @Test
    void theLastProcessToBeDoneEndsTheRunAtItsEvent() {
        printing(1).done = true;
        printing(2).done = true;
        printing(3);
        committer.runBefore(model.event(5));
        assertThat(log).containsExactly("printed at 1.0", "printed at 2.0", "settled at 2.0");
        assertThat(committer.ending).isEqualTo(Ending.DONE);
    }
}
