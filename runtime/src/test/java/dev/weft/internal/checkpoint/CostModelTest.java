package dev.weft.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.options.Options;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostModelTest {
    private static final Options FREE = Options.parse(Map.of());
    private static final double UNKNOWN = Double.POSITIVE_INFINITY;

    /** Every event writes much, all over a state that is not much larger. */
    private static final CostModel DENSE = new CostModel(1000, 2000, 2000, 2000, 0, 0.01, 0);

    /** Every event writes a little of a large state. */
    private static final CostModel SPARSE = new CostModel(1000, 10, 10, 100_000, 0, 0.01, 0);

    @ParameterizedTest
    @CsvSource({"1000, 500, 0.01", "1000, 2000, 0.1", "5000, 4000, 0.02", "200, 300, 0.05"})
    void findsTheIntervalOfTheClosedForm(double eventNanos, double work, double rate) {
        var model = new CostModel(eventNanos, work, 0, UNKNOWN, 0, rate, 0);
        double ideal = Math.sqrt(2 * work * CostModel.SAVE_NANOS / (rate * eventNanos));

        assertThat((double) model.bestInterval(false)).isBetween(Math.floor(ideal), Math.ceil(ideal));
    }

    @ParameterizedTest
    @CsvSource({"false, 0.001", "false, 0.02", "false, 0.3", "true, 0.001", "true, 0.02", "true, 0.3"})
    void noOtherIntervalIsMuchCheaper(boolean full, double rate) {
        var model = new CostModel(1000, 900, 20, 1500, 5, rate, 0);
        double chosen = model.cost(new CheckpointPlan(full, model.bestInterval(full)));

        for (int interval = 1; interval <= CostModel.MAX_INTERVAL; interval++) {
            assertThat(chosen).isLessThan(1.02 * model.cost(new CheckpointPlan(full, interval)));
        }
    }

    @Test
    void staysWithinItsBounds() {
        assertThat(new CostModel(1000, 500, 0, UNKNOWN, 0, 0, 0).bestInterval(false))
                .isEqualTo(CostModel.MAX_INTERVAL);
        assertThat(new CostModel(1e6, 500, 0, UNKNOWN, 0, 0.5, 0).bestInterval(false))
                .isOne();
        assertThat(SPARSE.bestInterval(false)).isOne();
    }

    @Test
    void keepsAPlanThatIsNearlyTheBest() {
        var model = new CostModel(1000, 2000, 0, UNKNOWN, 0, 0.01, 0);
        var best = new CheckpointPlan(false, model.bestInterval(false));
        var near = new CheckpointPlan(false, best.interval() + 5);

        assertThat(model.cost(near)).isGreaterThan(model.cost(best));
        assertThat(model.choose(near, FREE)).isEqualTo(near);
        assertThat(model.choose(CheckpointPlan.EVERY_EVENT, FREE)).isEqualTo(best);
    }

    @Test
    void choosesTheModeThatSuitsTheState() {
        assertThat(DENSE.choose(CheckpointPlan.EVERY_EVENT, FREE).full()).isTrue();
        assertThat(SPARSE.choose(new CheckpointPlan(true, 20), FREE)).isEqualTo(CheckpointPlan.EVERY_EVENT);
    }

    @Test
    void leavesFullModeWhenTheStateHasOutgrownTheWalk() {
        var model = new CostModel(1000, 2000, 2000, UNKNOWN, 0, 0.01, 0);

        assertThat(model.choose(new CheckpointPlan(true, 20), FREE).full()).isFalse();
    }

    @Test
    void choosesOnlyWhatTheOptionsLeaveOpen() {
        assertThat(DENSE.choose(CheckpointPlan.EVERY_EVENT, Options.parse(Map.of("saving", "incremental"))))
                .isEqualTo(CheckpointPlan.EVERY_EVENT);
        assertThat(SPARSE.choose(new CheckpointPlan(true, 1), Options.parse(Map.of("saving", "full"))))
                .isEqualTo(new CheckpointPlan(true, CostModel.MAX_INTERVAL));
        assertThat(DENSE.choose(new CheckpointPlan(false, 7), Options.parse(Map.of("interval", "7"))))
                .isEqualTo(new CheckpointPlan(true, 7));
    }

    @Test
    void gainsNothingFromAnIntervalThatEveryEventCutsShort() {
        var model = new CostModel(1000, 2000, 0, UNKNOWN, 0, 0.01, 1);

        assertThat(model.choose(CheckpointPlan.EVERY_EVENT, FREE)).isEqualTo(CheckpointPlan.EVERY_EVENT);
    }
}
