package dev.weft.toolkit.queueing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import dev.weft.toolkit.StandardError;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Processes that make their resources and stores after time 0, before they are added. */
class LateOwnerTest {
    private final Simulation simulation = new Simulation();

    private static final class Desk extends LogicalProcess {
        final Resource clerk = new Resource(this, 1);
        final Store<String> forms = new Store<>(this);

        Desk() {
            forms.put("form");
        }

        @Override
        protected void start() {
            clerk.use(5, () -> forms.get(form -> {}));
        }
    }

    @Test
    void thoseOfAnObserverStartAtItsTime() {
        List<Desk> desks = new ArrayList<>();
        simulation.observe(100, at -> desks.add(simulation.add(new Desk())));

        assertThat(StandardError.of(() -> simulation.runUntil(110))).isEmpty();
        assertThat(desks.get(0).clerk.utilisation()).isEqualTo(0.5);
        assertThat(desks.get(0).forms.items().waitingTime().mean()).isEqualTo(5);
    }

    @Test
    void betweenRunsTheyWarnUnlessTheyAreGivenTheTime() {
        simulation.runUntil(100);
        Desk desk = simulation.add(new Desk());
        desk.clerk.warmUpUntil(simulation.now());

        assertThat(StandardError.of(() -> simulation.runUntil(110)))
                .hasLineCount(1)
                .contains("Desk", "warmUpUntil(100.0)");
        assertThat(desk.clerk.utilisation()).isEqualTo(0.5);
    }

    @Test
    void thoseForTheNextSimulationStartAtZero() {
        simulation.runUntil(100);
        Desk desk = new Desk();
        Simulation next = new Simulation();
        next.add(desk);

        assertThat(StandardError.of(() -> next.runUntil(10))).doesNotContain("warmUpUntil");
        assertThat(desk.clerk.utilisation()).isEqualTo(0.5);
    }
}
