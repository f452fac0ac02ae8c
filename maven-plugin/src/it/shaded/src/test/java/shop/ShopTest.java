package shop;

import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.Simulation;
import org.junit.jupiter.api.Test;

class ShopTest {
    private static final class Branch extends Shop {}

    @Test
    void aSubclassAmongTheTestsRuns() {
        System.setProperty("weft.engine", "parallel");
        System.setProperty("weft.stats", "target/tests.json");
        Simulation simulation = new Simulation();
        Shop branch = simulation.add(new Branch());
        simulation.runUntil(10);

        assertFalse(branch.sold.isEmpty());
    }
}
