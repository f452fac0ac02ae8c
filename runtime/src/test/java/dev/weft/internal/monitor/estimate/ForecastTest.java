package dev.weft.internal.monitor.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.stats.SerialStep;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final long EVENTS = 1_000_000;
    private static final double WORK = 10e9;
    private static final Forecast.WholeRun NO_START = new Forecast.WholeRun(EVENTS, 0, 0, 0);

    private final Costs costs = new Costs();

    ForecastTest() {
        costs.events = EVENTS;
        costs.work = WORK;
        for (int lane = 0; lane < Schedules.WORKERS.length; lane++) {
            costs.spans[lane] = WORK / Schedules.WORKERS[lane];
        }
    }

    private List<SpeedEstimate.SpeedUp> speedUps(double untrackedShare, Forecast.WholeRun run) {
        return new Forecast(costs, untrackedShare, 0).speedUps(run);
    }

    @Test
    void perfectSchedulesGainNearlyTheirCores() {
        assertThat(speedUps(1, NO_START))
                .hasSize(3)
                .allSatisfy(
                        speedUp -> assertThat(speedUp.ratio()).isBetween(0.8 * speedUp.cores(), 1.0 * speedUp.cores()));
    }

    @Test
    void dearTrackingKeepsFewCoresOnOneThread() {
        assertThat(speedUps(0.25, NO_START))
                .extracting(SpeedEstimate.SpeedUp::oneThread)
                .containsExactly(true, false, false);
    }

    @Test
    void whatRunsAloneBoundsTheGainByAmdahlsLaw() {
        costs.alone = WORK / 9;
        assertThat(speedUps(1, NO_START).get(2).ratio()).isBetween(7.0, 10.0);
    }

    @Test
    void aSerialStepIsNamedWithItsBound() {
        costs.add(SerialStep.UPDATES, WORK / 19);
        assertThat(new Forecast(costs, 1, 0).limits())
                .filteredOn(limit -> limit.speedUp() < 40)
                .singleElement()
                .satisfies(limit -> {
                    assertThat(limit.step()).isEqualTo("deferred updates");
                    assertThat(limit.speedUp()).isBetween(19.9, 20.1);
                });
        assertThat(speedUps(1, NO_START).get(2).ratio()).isLessThan(20);
    }

    @Test
    void aWholeRunAlsoPaysForItsStart() {
        SpeedEstimate.SpeedUp widest = speedUps(1, new Forecast.WholeRun(EVENTS, 0, WORK / 10, WORK / 10))
                .get(2);
        assertThat(widest.ratio()).isGreaterThan(50);
        assertThat(widest.wholeRun()).isBetween(4.5, 5.5);
    }
}
