package dev.weft.toolkit.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StoreTest {
    private final Simulation simulation = new Simulation();
    private final LogicalProcess owner = simulation.add(new LogicalProcess() {});
    private final LogicalProcess other = simulation.add(new LogicalProcess() {});
    private final Store<String> store = new Store<>(owner, 1);
    private final List<String> log = new ArrayList<>();

    private void note(String what) {
        log.add(what + " at " + Sim.now() + " on " + Sim.process().id());
    }

    @Test
    void putsWaitForRoomInTurn() {
        List.of("a", "b", "c").forEach(item -> store.put(item, () -> note("put " + item)));
        other.schedule(2, () -> store.get(this::note));
        other.schedule(4, () -> store.get(this::note));
        simulation.runUntil(10);

        assertThat(log)
                .containsExactly(
                        "put a at 0.0 on 0",
                        "a at 2.0 on 1",
                        "put b at 2.0 on 0",
                        "b at 4.0 on 1",
                        "put c at 4.0 on 0");
        assertThat(store.size()).isOne();
        assertThat(store.puts().waitingTime().mean()).isEqualTo(2);
        assertThat(store.puts().meanLength()).isEqualTo(0.6);
        assertThat(store.items().waitingTime().mean()).isEqualTo(2);
        assertThat(store.items().meanLength()).isOne();
    }

    @Test
    void getsWaitForItemsInTurn() {
        other.schedule(1, () -> store.get(this::note));
        owner.schedule(2, () -> store.get(this::note));
        owner.schedule(5, () -> List.of("a", "b").forEach(store::put));
        simulation.run();

        assertThat(log).containsExactly("a at 5.0 on 1", "b at 5.0 on 0");
        assertThat(store.gets().waitingTime().mean()).isEqualTo(3.5);
        assertThat(store.items().maxLength()).isZero();
    }

    @Test
    void aCancelledGetTakesNothingAndACancelledPutLeavesNothing() {
        assertThat(store.get(item -> note("never")).cancel()).isTrue();
        assertThat(store.put("a").cancel()).isFalse();
        assertThat(store.put("b", () -> note("never")).cancel()).isTrue();
        assertThat(store.get(this::note).cancel()).isFalse();
        simulation.run();

        assertThat(log).containsExactly("a at 0.0 on 0");
        assertThat(store.size()).isZero();
        assertThat(List.of(store.puts().reneged(), store.gets().reneged())).containsExactly(1L, 1L);
    }

    @Test
    void aLongChainOfHandOversKeepsItsOrderAndDoesNotRecurse() {
        List<String> items =
                IntStream.range(0, 100_000).mapToObj(Integer::toString).toList();
        items.forEach(store::put);
        drain();
        assertThat(simulation.run().endTime()).isZero();
        assertThat(log).isEqualTo(items);
    }

    private void drain() {
        store.get(item -> {
            log.add(item);
            drain();
        });
    }

    @Test
    void anUnboundedStoreIsStockedAtTimeZeroBeforeItsOwnerIsAdded() {
        simulation.runUntil(50);
        LogicalProcess depot = new LogicalProcess() {};
        Store<Integer> stock = new Store<>(depot);
        IntStream.range(0, 1000).forEach(stock::put);
        Simulation second = new Simulation();
        second.add(depot).schedule(5, () -> stock.get(item -> note("item " + item)));
        second.runUntil(10);

        assertThat(log).containsExactly("item 0 at 5.0 on 0");
        assertThat(stock.items().meanLength()).isEqualTo(999.5);
        assertThat(stock.puts().maxLength()).isZero();
    }

    @Test
    void theWarmUpIsLeftOut() {
        store.warmUpUntil(10).get(this::note);
        owner.schedule(1, () -> List.of("a", "b", "c").forEach(store::put));
        owner.schedule(12, () -> store.get(this::note));
        owner.schedule(15, () -> store.get(this::note));
        simulation.runUntil(20);

        assertThat(store.items().meanLength()).isEqualTo(0.5);
        assertThat(store.items().waitingTime().sum()).isEqualTo(3);
        assertThat(store.puts().meanLength()).isEqualTo(0.2);
        assertThat(store.puts().waitingTime().count()).isZero();
        assertThat(store.gets().meanLength()).isZero();
        assertThat(store.gets().waitingTime().count()).isEqualTo(2);
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Store<>(owner, 0))
                .withMessageContaining("capacity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> store.warmUpUntil(Double.NaN))
                .withMessageContaining("NaN");
        assertThatNullPointerException().isThrownBy(() -> new Store<>(null)).withMessageContaining("owner");
        assertThatNullPointerException().isThrownBy(() -> store.put(null)).withMessageContaining("item");
        assertThatNullPointerException().isThrownBy(() -> store.put("a", null)).withMessageContaining("callback");
        assertThatNullPointerException().isThrownBy(() -> store.get(null)).withMessageContaining("callback");
        assertThat(store.size()).isZero();
    }
}
