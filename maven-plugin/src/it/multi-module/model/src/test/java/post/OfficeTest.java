package post;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class OfficeTest {
    @Test
    void stressChangesNothing() {
        System.setProperty("weft.engine", "sequential");
        List<Long> expected = Office.takings();
        System.setProperty("weft.engine", "parallel");
        System.setProperty("weft.workers", "2");
        System.setProperty("weft.stress", "1");
        System.setProperty("weft.stats", "target/stats.json");

        assertEquals(expected, Office.takings());
    }
}
