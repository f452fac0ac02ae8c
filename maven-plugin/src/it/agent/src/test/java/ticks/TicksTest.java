package ticks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TicksTest {
    static final class Clock extends LogicalProcess {
        int ticks;

        @Override
        protected void start() {
            ticks++;
            schedule(1, this::start);
        }
    }

    @Test
    void eachTickCountsOnce() {
        System.setProperty("weft.stats", "target/" + System.getProperty("runner", "surefire") + ".json");
        var simulation = new Simulation();
        var clocks = Stream.generate(Clock::new).limit(8).map(simulation::add).toList();

        simulation.runUntil(500);

        clocks.forEach(clock -> assertEquals(500, clock.ticks));
        assertEquals("yes", System.getProperty("kept"));
    }
}
