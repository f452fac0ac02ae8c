package dev.weft.internal.placement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BalancerTest {
    private static final int PROCESSES = 400;
    private static final long EVENT_NANOS = 1000;

    private final WorkerQueues queues = new WorkerQueues(2);
    private final SimulationState simulation = new SimulationState(1, queues, ThreadContext::schedulerOf);
    private final List<LoadSamples> samples = List.of(new LoadSamples(), new LoadSamples());
    private final Counters totals = new Counters();
    private final Balancer balancer;
    private long nanos;

    BalancerTest() {
        IntStream.range(0, PROCESSES).forEach(id -> simulation.add(new Object(), () -> {}));
        queues.place(simulation.processes);
        var logs = List.of(new RendezvousLog(queues), new RendezvousLog(queues));
        balancer = new Balancer(simulation.processes, queues, samples, logs, totals, () -> nanos);
    }

    /** Lets a period pass in which only these processes have events. Returns whether the balancer asked for a pause. */
    private boolean load(int from, int to) {
        long[] committed = new long[2];
        for (int id = from; id < to; id++) {
            samples.get(queues.workerOf(id)).add(id, EVENT_NANOS);
            committed[queues.workerOf(id)]++;
        }
        nanos += balancer.periodNanos();
        boolean pause =
                balancer.review(new double[] {committed[0] * EVENT_NANOS, committed[1] * EVENT_NANOS}, committed);
        balancer.adjust();
        return pause;
    }

    private long onFirstWorker(int from, int to) {
        return IntStream.range(from, to).filter(id -> queues.workerOf(id) == 0).count();
    }

    @Test
    void anEvenLoadIsLeftAlone() {
        assertThat(List.of(load(0, PROCESSES), load(0, PROCESSES), load(0, PROCESSES)))
                .containsOnly(false);
    }

    @Test
    void anUnevenOneIsCutAnewWhenItHasShownTwice() {
        assertThat(load(0, 100)).isFalse();
        assertThat(load(0, 100)).isTrue();

        assertThat(onFirstWorker(0, 100)).isBetween(48L, 52L);
        assertThat(totals.get(Counter.REBINDINGS)).isOne();
    }

    @Test
    void aLoadThatKeepsMovingGetsStripes() {
        for (int from : new int[] {0, 300, 0, 300}) {
            load(from, from + 100);
            load(from, from + 100);
        }

        assertThat(onFirstWorker(0, 100)).isBetween(35L, 65L);
        assertThat(onFirstWorker(300, 400)).isBetween(35L, 65L);
    }

    @Test
    void aNodeDividesOnlyItsOwnProcesses() {
        List<ProcessControlBlock> own = simulation.processes.subList(200, 400);

        balancer.spread(own, 2);
        assertThat(onFirstWorker(200, 400)).isEqualTo(100);

        load(300, 400);
        load(300, 400);
        assertThat(onFirstWorker(300, 400)).isBetween(48L, 52L);
    }
}
