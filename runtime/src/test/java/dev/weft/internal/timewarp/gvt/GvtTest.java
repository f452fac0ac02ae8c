package dev.weft.internal.timewarp.gvt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.timewarp.TwoProcesses;
import dev.weft.internal.timewarp.commit.EffectQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GvtTest {
    private final TwoProcesses model = new TwoProcesses();
    private final EffectQueue effects = new EffectQueue();
    private final Gvt gvt = new Gvt(2, model.first, Gvt.alone(effects));

    private Gvt.Round closeRound(double... reports) {
        Gvt.Round open = gvt.round();
        for (double time : reports) {
            gvt.report(open, model.event(time));
        }
        return gvt.round();
    }

    @Test
    void theLastReportClosesTheRoundAtTheEarliestOfAll() {
        Gvt.Round open = gvt.round();
        assertThat(gvt.report(open, model.event(3))).isFalse();
        assertThat(gvt.round()).isSameAs(open);
        assertThat(gvt.report(open, model.event(7))).isTrue();
        assertThat(gvt.round().gvt.time).isEqualTo(3);
        assertThat(closeRound(9, 8).gvt.time).isEqualTo(8);
    }

    @Test
    void historyIsKeptForAnEffectThatHasYetToRun() {
        Effects waiting = new Effects(model.event(2));
        effects.add(waiting);
        Gvt.Round round = closeRound(5, 6);
        assertThat(round.gvt.time).isEqualTo(5);
        assertThat(round.horizon).isSameAs(waiting.event);

        effects.clear();
        assertThat(closeRound(5, 6).horizon.time).isEqualTo(5);
    }

    @Test
    void aRestartForgetsReportsAndWaitsOnlyForTheActiveWorkers() {
        gvt.report(gvt.round(), model.event(1));
        gvt.restart(1);
        assertThat(gvt.round().gvt).isSameAs(gvt.minKey);
        assertThat(closeRound(4).gvt.time).isEqualTo(4);
    }

    @Test
    void racingReportsCloseEachRoundOnceAndLoseNoMinimum() {
        int rounds = 2000;
        double[] found = new double[rounds];
        AtomicInteger closed = new AtomicInteger();
        IntConsumer worker = index -> {
            Gvt.Round last = null;
            for (int round = 0; round < rounds; round++) {
                while (closed.get() < round || gvt.round() == last) {
                    Thread.yield();
                }
                last = gvt.round();
                double time = round + (round + index) % 2;
                if (gvt.report(last, new ScheduledEvent(time, 0, index, round, model.first, () -> {}))) {
                    found[round] = gvt.round().gvt.time;
                    closed.incrementAndGet();
                }
            }
        };
        CompletableFuture<Void> other = CompletableFuture.runAsync(() -> worker.accept(1));
        worker.accept(0);
        other.join();
        assertThat(closed).hasValue(rounds);
        assertThat(found).isEqualTo(IntStream.range(0, rounds).asDoubleStream().toArray());
    }
}
