package dev.weft.internal.cluster.coordination;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.node.MemoryCluster;
import dev.weft.internal.cluster.node.MemoryCluster.Ledger;
import dev.weft.internal.state.BarrierSwitch;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.types.WovenClasses;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two nodes' workers run one phase, with events and rendezvous between them, and pause together. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GlobalPauseProtocolTest {
    private final MemoryCluster cluster = new MemoryCluster(2);
    private final List<GlobalPauseProtocol> protocols = IntStream.range(0, 2)
            .mapToObj(rank -> new GlobalPauseProtocol(cluster.node(rank), cluster.simulation(rank), null, last -> {}))
            .toList();

    /** Goes to the other process, one unit of time later. */
    record Bounce(int count) implements Runnable {
        @Override
        public void run() {
            EventRunner runner = ThreadContext.runner();
            int other = 1 - runner.process().id;
            runner.schedule(
                    runner.simulation().processes.get(other), other, runner.now() + 1, 0, new Bounce(count + 1));
        }
    }

    static {
        WovenClasses.add(Bounce.class.getClassLoader(), Bounce.class.getName(), false);
    }

    @BeforeEach
    void turnBarriersOn() {
        BarrierSwitch.acquire();
    }

    @AfterEach
    void releaseBarriers() {
        BarrierSwitch.release();
    }

    private void schedule(int rank, double time, Runnable action) {
        cluster.simulation(rank).workerQueues.add(cluster.event(rank, time, action));
    }

    /** Returns the time of the next event, as each node knows it afterwards. */
    private List<Double> runUntil(double limit) {
        return cluster.together(rank -> {
            GlobalPauseProtocol protocol = protocols.get(rank);
            protocol.resume(limit, 1);
            if (rank == 0) {
                protocol.router.time.start();
            }
            for (boolean due = false; !due; ) {
                due = protocol.rest();
            }
            EventKey next = protocol.settle(protocol.pause(), false);
            protocol.kernel().dismiss();
            return next.time();
        });
    }

    private long committed(int rank) {
        return cluster.simulation(rank).simulation.committedEvents;
    }

    @Test
    void bothNodesFindTheEventThatWasLastSent() {
        schedule(0, 1, new Bounce(0));

        assertThat(runUntil(7.5)).containsExactly(8.0, 8.0);
        assertThat(List.of(committed(0), committed(1))).containsExactly(4L, 3L);
    }

    @Test
    void aVisitorRollsBackTheProcessThatItLeasesFromAndWritesBack() {
        var ledger = new Ledger(cluster.process(0));
        Ledger stub = cluster.stubOf(ledger, 0, 1);
        schedule(0, 2, () -> ledger.append(2));
        var ahead = new AtomicBoolean();
        schedule(0, 9, () -> {
            ledger.append(9);
            ahead.set(true);
        });
        schedule(1, 5, () -> {
            while (!ahead.get()) {
                Thread.yield();
            }
            stub.append(5);
        });

        runUntil(10);

        assertThat(ledger.digits).isEqualTo(259);
        assertThat(cluster.simulation(0).totals.get(Counter.ROLLBACKS)).isPositive();
        assertThat(cluster.simulation(1).takeCounts().get(Counter.WRITTEN_BACK)).isPositive();
    }

    @Test
    void nodesThatVisitEachOtherKeepTheOrderOfEvents() {
        var first = new Ledger(cluster.process(0));
        var second = new Ledger(cluster.process(1));
        Ledger firstsStub = cluster.stubOf(first, 0, 1);
        Ledger secondsStub = cluster.stubOf(second, 1, 0);
        for (int time = 1; time < 9; time++) {
            int digit = time;
            Ledger own = time % 2 == 0 ? first : second;
            Ledger remote = time % 2 == 0 ? secondsStub : firstsStub;
            schedule(time % 2, time, () -> {
                own.append(digit);
                remote.append(digit);
            });
        }

        runUntil(10);

        assertThat(List.of(first.digits, second.digits)).containsOnly(12_345_678L);
    }
}
