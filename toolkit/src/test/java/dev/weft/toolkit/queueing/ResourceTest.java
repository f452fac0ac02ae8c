package dev.weft.toolkit.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResourceTest {
    private final Simulation simulation = new Simulation();
    private final LogicalProcess owner = simulation.add(new LogicalProcess() {});
    private final Resource server = new Resource(owner, 1);
    private final List<String> log = new ArrayList<>();

    private Runnable note(String name) {
        return () -> log.add(name + " at " + Sim.now() + " on " + Sim.process().id());
    }

    @Test
    void theHighestPriorityIsFirstAndEqualOnesKeepTheirOrder() {
        int[] priorities = {-5, 0, Integer.MIN_VALUE, 7, 0, Integer.MAX_VALUE, 7, 0, 7};
        for (int i = 0; i < priorities.length; i++) {
            String name = "" + i;
            server.use(1, priorities[i], () -> log.add(name));
        }
        simulation.run();
        assertThat(log).containsExactly("0", "5", "3", "6", "8", "1", "4", "7", "2");
    }

    @Test
    void aCallbackRunsOnTheRequestersProcessOrElseOnTheOwner() {
        LogicalProcess one = simulation.add(new LogicalProcess() {});
        LogicalProcess two = simulation.add(new LogicalProcess() {});
        server.use(2, note("set-up"));
        one.schedule(0.5, () -> server.use(1, note("use")));
        two.schedule(
                1,
                () -> server.request(request -> {
                    note("request").run();
                    one.schedule(1, () -> server.release(request));
                }));
        simulation.runUntil(10);
        server.use(1, note("between runs"));
        simulation.run();
        assertThat(log)
                .containsExactly(
                        "set-up at 2.0 on 0", "use at 3.0 on 1", "request at 3.0 on 2", "between runs at 11.0 on 0");
    }

    @Test
    void aReleasedUnitCannotBeTakenFromTheFirstInTheQueue() {
        server.use(1, () -> server.use(1, 9, note("again")));
        server.use(1, note("waiting"));
        simulation.run();
        assertThat(log).containsExactly("waiting at 2.0 on 0", "again at 3.0 on 0");
    }

    @Test
    void onlyAWaitingRequestReneges() {
        QueueRequest holder = server.use(5, note("holder"));
        QueueRequest impatient = server.use(1, note("impatient"));
        QueueRequest patient = server.use(1, note("patient"));
        simulation.runUntil(2);
        assertThat(List.of(holder.cancel(), impatient.cancel(), impatient.cancel()))
                .containsExactly(false, true, false);
        assertThat(patient.waitingTime()).isEqualTo(2);
        simulation.runUntil(10);

        assertThat(log).containsExactly("holder at 5.0 on 0", "patient at 6.0 on 0");
        assertThat(List.of(impatient.waitingTime(), patient.waitingTime())).containsExactly(2.0, 5.0);
        assertThat(server.queue().reneged()).isOne();
        assertThat(server.queue().waitingTime().count()).isEqualTo(2);
        assertThat(server.queue().meanLength()).isEqualTo(0.7);
    }

    @Test
    void anEarlyReleaseDropsTheCallback() {
        server.release(server.request(request -> log.add("granted")));
        QueueRequest use = server.use(100, note("interrupted"));
        server.use(1, note("next"));
        owner.schedule(3, () -> server.release(use));
        assertThat(simulation.run().endTime()).isEqualTo(4);
        assertThat(log).containsExactly("next at 4.0 on 0");
        assertThat(server.inUse()).isZero();
    }

    @Test
    void aLongChainOfHandOversDoesNotRecurse() {
        for (int i = 0; i < 100_000; i++) {
            server.request(server::release);
            server.use(0, () -> {});
        }
        assertThat(simulation.run().endTime()).isZero();
        assertThat(server.queue().waitingTime().count()).isEqualTo(200_000);
        assertThat(server.inUse()).isZero();
    }

    @Test
    void theWarmUpIsLeftOutWhereverTheFiguresAreRead() {
        Resource pair = new Resource(owner, 2).warmUpUntil(10);
        for (double duration : new double[] {1, 1, 1, 1, 12, 12, 2}) {
            pair.use(duration, () -> {});
        }
        owner.schedule(13, () -> pair.use(2, () -> {}));
        List<Double> seen = new ArrayList<>();
        simulation.observe(6, at -> seen.add(pair.utilisation()));
        owner.schedule(15, () -> seen.add(pair.queue().meanLength()));
        simulation.runUntil(8);
        assertThat(pair.queue().length()).isOne();
        assertThat(pair.queue().maxLength()).isZero();
        simulation.runUntil(20);

        assertThat(seen).containsExactly(Double.NaN, 1.0, 1.0, 0.75);
        assertThat(pair.utilisation()).isEqualTo(0.6);
        assertThat(pair.queue().meanLength()).isEqualTo(0.5);
        assertThat(pair.queue().maxLength()).isEqualTo(2);
        assertThat(pair.queue().waitingTime().count()).isOne();
        assertThat(pair.queue().waitingTime().mean()).isOne();
    }

    @Test
    void aLaterWarmUpForgetsThePastAndTakesNoEvent() {
        server.use(4, () -> {});
        server.use(4, () -> {}).cancel();
        QueueRequest early = server.use(4, () -> {});
        simulation.runUntil(2);
        server.warmUpUntil(2);
        early.cancel();
        simulation.runUntil(6);
        assertThat(server.utilisation()).isEqualTo(0.5);
        assertThat(server.queue().reneged()).isZero();
        assertThat(server.queue().waitingTime().count()).isZero();

        server.warmUpUntil(1000).use(1, () -> {});
        assertThat(simulation.run().endTime()).isEqualTo(7);
    }

    @Test
    void itKeepsTheTimeOfItsOwnersSimulationFromWhenItIsMade() {
        simulation.runUntil(100);
        Resource late = new Resource(owner, 1);
        new Simulation().runUntil(7);
        late.use(1, () -> {});
        simulation.runUntil(104);
        new Simulation().runUntil(500);
        assertThat(late.utilisation()).isEqualTo(0.25);
    }

    @Test
    void aBadReleaseIsNamedAndChangesNothing() {
        QueueRequest holder = server.request(request -> {});
        QueueRequest waiting = server.request(request -> {});
        assertThatIllegalStateException()
                .isThrownBy(() -> server.release(waiting))
                .withMessageContaining("still waiting");
        waiting.cancel();
        assertThatIllegalStateException()
                .isThrownBy(() -> server.release(waiting))
                .withMessageContaining("cancelled");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Resource(owner, 1).release(holder))
                .withMessageContaining("another resource");
        assertThatNullPointerException().isThrownBy(() -> server.release(null)).withMessageContaining("to release");
        assertThat(server.inUse()).isOne();
        server.release(holder);
        assertThatIllegalStateException()
                .isThrownBy(() -> server.release(holder))
                .withMessageContaining("already released");
        assertThat(server.inUse()).isZero();
    }

    @Test
    void badArgumentsAreNamedAndChangeNothing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Resource(owner, 0))
                .withMessageContaining("capacity");
        assertThatNullPointerException().isThrownBy(() -> new Resource(null, 1)).withMessageContaining("owner");
        assertThatNullPointerException().isThrownBy(() -> server.request(null)).withMessageContaining("callback");
        assertThatNullPointerException().isThrownBy(() -> server.use(1, null)).withMessageContaining("callback");
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> server.use(bad, () -> {}))
                    .withMessageContainingAll("duration", "" + bad);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> server.warmUpUntil(bad))
                    .withMessageContainingAll("warm-up", "" + bad);
        }
        assertThat(server.inUse()).isZero();

        Resource stray = new Resource(new LogicalProcess() {}, 1);
        assertThatIllegalStateException()
                .isThrownBy(() -> stray.use(1, () -> {}))
                .withMessageContaining("never added");
        assertThat(stray.inUse()).isZero();
    }
}
