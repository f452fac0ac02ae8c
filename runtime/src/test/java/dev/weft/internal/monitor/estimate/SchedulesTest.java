package dev.weft.internal.monitor.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SchedulesTest {
    /** So long that latencies hardly count. */
    private static final double COST = 1e9;

    private static final int PROCESSES = 128;

    private final Schedules schedules = new Schedules(PROCESSES);

    private void run(int process) {
        schedules.event(process, -1, 0, false, COST);
    }

    private void assertSpans(double... events) {
        for (int lane = 0; lane < Schedules.LANES; lane++) {
            assertThat(schedules.span(lane)).as("lane %d", lane).isCloseTo(events[lane] * COST, withinPercentage(0.1));
        }
    }

    private Map<Integer, Double> waits() {
        Map<Integer, Double> waits = new HashMap<>();
        schedules.takeWaits(waits::put);
        return waits;
    }

    @Test
    void independentEventsFillAllWorkers() {
        for (int event = 0; event < 3 * PROCESSES; event++) {
            run(event % PROCESSES);
        }
        assertSpans(192, 48, 6, 3);
        assertThat(waits()).isEmpty();
    }

    @Test
    void aChainOfMessagesIsTheCriticalPath() {
        for (int process = 0; process < PROCESSES; process++) {
            schedules.sends(2L * process + 2, 7);
            schedules.event(process, process - 1, 2L * process, false, COST);
        }
        assertSpans(128, 128, 128, 128);
        assertThat(waits()).containsOnlyKeys(7);
        assertThat(waits()).as("the waits since they were taken").isEmpty();
    }

    @Test
    void eventsThatUseOneDomainTakeTurns() {
        for (int process = 0; process < PROCESSES; process++) {
            schedules.meets(-5, 3);
            run(process);
        }
        assertSpans(128, 128, 128, 128);
        assertThat(waits()).containsOnlyKeys(3);
    }

    @Test
    void aProcessWaitsForItsVisitor() {
        schedules.meets(PROCESSES - 1, 2);
        run(0);
        run(PROCESSES - 1);
        assertSpans(2, 2, 2, 2);
        assertThat(waits()).containsOnlyKeys(2);
    }

    @Test
    void nothingOverlapsAPause() {
        run(0);
        schedules.pause();
        run(PROCESSES - 1);
        assertSpans(2, 2, 2, 2);
    }

    @Test
    void theEventsOfALateProcessRunInTurn() {
        run(PROCESSES);
        run(PROCESSES);
        run(PROCESSES + 1);
        assertSpans(2, 2, 2, 2);
    }

    @Test
    void theRangesFollowTheLoad() {
        int events = 400_000;
        for (int event = 0; event < events; event++) {
            run(event % 2);
        }
        assertThat(schedules.span(0)).isBetween(0.5 * events * COST, 0.55 * events * COST);
    }
}
