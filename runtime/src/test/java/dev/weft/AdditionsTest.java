package dev.weft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The additions for models that come from another simulator, on the sequential engine. */
class AdditionsTest {
    private final Simulation simulation = new Simulation();
    private final List<Object> seen = new ArrayList<>();

    private final class Noting extends LogicalProcess {
        @Override
        protected void start() {
            seen.add(id() + " at " + Sim.now());
        }
    }

    /** Returns what each of two processes gets in a new simulation. */
    private static <T> List<T> inEvents(Supplier<T> call) {
        var fresh = new Simulation();
        List<T> results = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            fresh.add(new LogicalProcess() {}).schedule(1, () -> results.add(call.get()));
        }
        fresh.run();
        return results;
    }

    @Test
    void aLateProcessStartsAtThePresentTimeWithTheNextId() {
        simulation
                .add(new Noting())
                .schedule(2, () -> simulation.add(new Noting()).schedule(0, () -> seen.add("sent")));
        simulation.observe(3, at -> simulation.add(new Noting()));
        simulation.runUntil(4);
        simulation.add(new Noting());
        simulation.run();
        assertThat(seen).containsExactly("0 at 0.0", "1 at 2.0", "sent", "2 at 3.0", "3 at 4.0");
    }

    @Test
    void aProcessThatIsAddedAfterTheLastDoneKeepsTheRunGoing() {
        LogicalProcess first = simulation.add(new Noting());
        first.schedule(1, () -> {
            Sim.done();
            simulation.add(new Noting()).schedule(1, Sim::done);
        });
        first.schedule(5, () -> seen.add("next run"));
        assertThat(simulation.run().endTime()).isEqualTo(2);
        assertThat(simulation.run().endTime()).isEqualTo(5);
    }

    @Test
    void theClockIsReadAnywhere() {
        seen.add(simulation.now());
        simulation
                .add(new LogicalProcess() {})
                .schedule(1, () -> Sim.onCommit(() -> seen.add(List.of(Sim.now(), simulation.now(), Sim.inEvent()))));
        simulation.observe(2, at -> seen.add(List.of(Sim.now(), simulation.now())));
        simulation.runUntil(3);
        seen.add(simulation.now());
        assertThat(seen).containsExactly(0.0, List.of(1.0, 1.0, false), List.of(2.0, 2.0), 3.0);
        assertThatThrownBy(Sim::now).isInstanceOf(IllegalStateException.class).hasMessageContaining("Simulation.now()");
    }

    @Test
    void pendingEventsLeaveOutTheCancelled() {
        LogicalProcess process = simulation.add(new Noting());
        process.schedule(1, () -> {}).cancel();
        Event kept = process.schedule(9, () -> {});
        assertThat(simulation.pendingEvents()).isEqualTo(2);
        simulation.runUntil(5);
        assertThat(simulation.pendingEvents()).isEqualTo(1);
        kept.cancel();
        assertThat(simulation.pendingEvents()).isZero();
    }

    @Test
    void badUsesSayWhatIsWrong() {
        LogicalProcess process = simulation.add(new Noting());
        process.schedule(1, simulation::pendingEvents);
        process.schedule(2, () -> Sim.onCommit(() -> simulation.add(new Noting())));
        process.schedule(3, () -> Sim.random(null));
        assertThatThrownBy(simulation::run)
                .hasMessageContaining("pendingEvents() cannot be called while the simulation runs");
        assertThatThrownBy(simulation::run).hasMessageContainingAll("add a process", "onCommit effect");
        assertThatThrownBy(simulation::run).hasMessageContaining("name of the stream is null");
        assertThatThrownBy(Sim::nextId).hasMessageContaining("Sim.nextId() can only be called inside an event");
    }

    @Test
    void idsAreUnique() {
        assertThat(inEvents(() -> List.of(Sim.nextId(), Sim.nextId())).stream().flatMap(List::stream))
                .hasSize(4)
                .doesNotHaveDuplicates()
                .allMatch(id -> id > 0);
    }

    @Test
    void aNamedStreamIsItsProcessesAndNoOtherMovesIt() {
        List<Long> service = inEvents(() -> Sim.random("service").nextLong());
        assertThat(service)
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(
                        inEvents(() -> Sim.random("arrivals").nextLong()))
                .doesNotContainAnyElementsOf(inEvents(() -> Sim.random().nextLong()));
        assertThat(inEvents(() -> {
                    for (int other = 0; other < 100; other++) {
                        Sim.random("other " + other).nextLong();
                    }
                    return Sim.random("service").nextLong();
                }))
                .isEqualTo(service);
    }

    @Test
    void aProcessRandomHasAStreamForEachProcessAndOneForTheRest() {
        var shared = new ProcessRandom(7);
        var original = new Random(7);
        assertThat(shared.nextGaussian()).isEqualTo(original.nextGaussian());
        List<Long> drawn = inEvents(shared::nextLong);
        assertThat(drawn)
                .doesNotHaveDuplicates()
                .isEqualTo(inEvents(new ProcessRandom(7)::nextLong))
                .doesNotContainAnyElementsOf(inEvents(new ProcessRandom(8)::nextLong));
        assertThat(shared.nextGaussian()).isEqualTo(original.nextGaussian());
        assertThat(inEvents(shared::nextLong)).as("a second replication").doesNotContainAnyElementsOf(drawn);
        shared.setSeed(7);
        assertThat(inEvents(shared::nextLong)).isEqualTo(drawn);
    }

    @Test
    void anEventThatSeedsItRestartsItsOwnStream() {
        var shared = new ProcessRandom(7);
        List<Long> drawn = inEvents(() -> {
            shared.setSeed(3);
            return shared.nextLong();
        });
        assertThat(drawn.get(0)).isEqualTo(drawn.get(1));
        assertThat(shared.nextLong()).isEqualTo(new Random(7).nextLong());
    }
}
