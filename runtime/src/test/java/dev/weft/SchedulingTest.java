package dev.weft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Priorities, observers, uncertain events and marks on the sequential engine. */
class SchedulingTest {
    private final Simulation simulation = new Simulation();
    private final LogicalProcess first = simulation.add(new LogicalProcess() {});
    private final LogicalProcess second = simulation.add(new LogicalProcess() {});
    private final List<Object> seen = new ArrayList<>();

    private Runnable note(Object what) {
        return () -> seen.add(what);
    }

    private void inEvent(Runnable action) {
        first.schedule(0, action);
        simulation.run();
    }

    @Test
    void priorityRanksAfterDepthAndBeforeSender() {
        first.schedule(1, -1, note("low"));
        first.schedule(1, () -> {
            seen.add("default");
            first.schedule(0, 127, note("deeper"));
        });
        second.schedule(0.5, () -> first.scheduleAt(1, 5, note("high")));
        first.schedule(0.75, -128, note("earlier"));
        simulation.run();
        assertThat(seen).containsExactly("earlier", "high", "default", "low", "deeper");
        assertThatThrownBy(() -> first.schedule(1, 128, () -> {})).hasMessageContaining("priority 128");
    }

    @Test
    void anObserverComesBeforeTheEventsOfItsTimeAndOnlyWhileEventsRemain() {
        first.schedule(2, note("event"));
        first.schedule(4.5, note("last"));
        first.schedule(100, note("cancelled")).cancel();
        simulation.observe(2, at -> seen.add(at.time()));
        simulation.observe(3, at -> seen.add("b" + at.time()));
        assertThat(simulation.run().endTime()).isEqualTo(4.5);
        assertThat(seen).containsExactly(2.0, "event", "b3.0", 4.0, "last");
        seen.clear();
        simulation.runUntil(8);
        simulation.runUntil(8);
        assertThat(seen).containsExactly(6.0, "b6.0", 8.0);
    }

    @Test
    void anObserverSchedulesAndStops() {
        simulation.observe(1, at -> {
            first.schedule(0.5, () -> seen.add(Sim.now()));
            if (at.time() == 2) {
                at.stop();
            }
        });
        simulation.observe(2, at -> seen.add("also"));
        assertThat(simulation.runUntil(10).endTime()).isEqualTo(2);
        assertThat(seen).containsExactly(1.5, "also");
        simulation.runUntil(3);
        assertThat(seen).containsExactly(1.5, "also", 2.5);
    }

    @Test
    void badObserversAreRefused() {
        assertThatThrownBy(() -> simulation.observe(0, at -> {})).hasMessageContaining("positive");
        assertThatThrownBy(() -> simulation.observe(Double.NaN, at -> {})).hasMessageContaining("NaN");
        assertThatThrownBy(() -> inEvent(() -> simulation.observe(1, at -> {})))
                .hasMessageContaining("while the simulation runs");
        simulation.runUntil(1e9);
        assertThatThrownBy(() -> simulation.observe(1e-12, at -> {})).hasMessageContaining("too small");
    }

    @Test
    void anUncertainEventIsUniformOverTheSet() {
        inEvent(() -> {
            for (int i = 0; i < 4000; i++) {
                Sim.scheduleOnAny(List.of(second, second, second, first), 1, process -> seen.add(process.id()));
            }
            assertThat(Sim.scheduleOnAny(List.of(first), 1, process -> seen.add("cancelled"))
                            .cancel())
                    .isTrue();
        });
        assertThat(seen).hasSize(4000);
        assertThat(Collections.frequency(seen, 0)).isBetween(1850, 2150);
    }

    @Test
    void badCandidatesAreRefused() {
        LogicalProcess foreign = new Simulation().add(new LogicalProcess() {});
        assertThatThrownBy(() -> inEvent(() -> Sim.scheduleOnAny(List.of(), 1, process -> {})))
                .hasMessageContaining("no candidate");
        assertThatThrownBy(() -> inEvent(() -> Sim.scheduleOnAny(List.of(first, foreign), 1, process -> {})))
                .hasMessageContaining("another simulation");
        assertThatThrownBy(() -> inEvent(() -> Sim.scheduleOnAny(List.of(new LogicalProcess() {}), 1, process -> {})))
                .hasMessageContaining("never added");
        assertThatThrownBy(() -> Routing.biasControlled(0, 1)).hasMessageContaining("emax");
        assertThatThrownBy(() -> Routing.rinac(Double.NaN)).hasMessageContaining("interval");
    }

    @Test
    void whatCannotBeRebuiltCannotBeMarked() {
        assertThatThrownBy(() -> inEvent(() -> Approximation.nonCore(first))).hasMessageContaining("always core");
        assertThatThrownBy(() -> inEvent(() -> Approximation.nonCore(seen)))
                .hasMessageContaining("java.util.ArrayList");
        assertThatThrownBy(Approximation::end)
                .hasMessageContaining("Approximation.end() can only be called inside an event");
    }
}
