package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummariesTest {
    @Test
    void talliesMergeAndKeepTheirPrecision() {
        Tally all = Tally.merge(List.of(tally(), tally(1e9 + 2, 1e9 + 4), tally(1e9 + 4, 1e9 + 5, 1e9 + 10)), t -> t);

        assertThat(all.count()).isEqualTo(5);
        assertThat(all.mean()).isCloseTo(1e9 + 5, within(1e-6));
        assertThat(all.variance()).isCloseTo(9, within(1e-5));
        assertThat(List.of(all.min(), all.max())).containsExactly(1e9 + 2, 1e9 + 10);
        assertThat(all.confidenceInterval(0.95).halfWidth()).isCloseTo(2.776445 * 3 / Math.sqrt(5), within(1e-5));

        all.reset();
        assertThat(all.mean()).isNaN();
        all.add(7);
        assertThat(all.toString()).isEqualTo(tally(7).toString());
        assertThat(all.confidenceInterval(0.95)).isEqualTo(new Interval(7, Double.POSITIVE_INFINITY));
    }

    @Test
    void batchMeansCoverACorrelatedSeriesWhereATallyDoesNot() {
        var random = new SplittableRandom(1);
        var batches = new BatchMeans();
        int coveredByBatches = 0;
        int coveredByTally = 0;
        for (int series = 0; series < 400; series++) {
            Tally tally = new Tally();
            batches.reset();
            double value = 0;
            for (int i = 0; i < 10_000; i++) {
                value = 0.9 * value + random.nextGaussian();
                batches.add(value);
                tally.add(value);
            }
            coveredByBatches += batches.confidenceInterval(0.9).contains(0) ? 1 : 0;
            coveredByTally += tally.confidenceInterval(0.9).contains(0) ? 1 : 0;
        }

        assertThat(batches.count()).isEqualTo(10_000);
        assertThat(coveredByBatches).isBetween(340, 380);
        assertThat(coveredByTally).isLessThan(160);
    }

    @Test
    void aLevelIsWeightedByTimeFromItsReset() {
        Simulation simulation = new Simulation();
        LogicalProcess process = simulation.add(new LogicalProcess() {});
        TimeWeighted level = new TimeWeighted(9);
        process.scheduleAt(1, () -> level.set(2));
        process.scheduleAt(2, level::reset);
        process.scheduleAt(5, () -> level.add(4));
        simulation.run();

        assertThat(level.mean(6)).isEqualTo((3 * 2 + 6) / 4.0);
        assertThat(level.max()).isEqualTo(6);
        assertThat(TimeWeighted.mean(List.of(level, new TimeWeighted(1)), l -> l, 6))
                .isEqualTo((12 + 6) / 10.0);
        assertThatThrownBy(() -> level.mean(4)).hasMessageContaining("last changed at time 5.0");
    }

    @Test
    void aLevelIsSetAtAGivenTime() {
        TimeWeighted level = new TimeWeighted(1);
        level.set(5, 3);

        assertThatThrownBy(() -> level.set(9, 2)).hasMessageContaining("last changed at time 3.0");
        assertThatThrownBy(() -> level.set(9, Double.NaN)).hasMessageContaining("NaN");
        assertThat(level.mean(4)).isEqualTo(2);
    }

    @Test
    void histogramsCountMergeAndEstimateQuantiles() {
        Histogram one = new Histogram(0, 10, 5);
        DoubleStream.of(-1, 0, 1.9, 2, 10).forEach(one::add);
        Histogram all = Histogram.merge(List.of(one, one), h -> h);

        assertThat(IntStream.range(0, 5).mapToLong(all::count)).containsExactly(4L, 2L, 0L, 0L, 0L);
        assertThat(List.of(all.below(), all.above(), all.count(), one.count())).containsExactly(2L, 2L, 10L, 5L);
        assertThat(DoubleStream.of(0.1, 0.5, 0.7, 0.9).map(all::quantile))
                .containsExactly(Double.NEGATIVE_INFINITY, 1.5, 3.0, Double.POSITIVE_INFINITY);
        assertThat(all.toString().lines()).hasSize(7).element(1).asString().containsPattern("0.0+ to +2.0+ +4");
        all.reset();
        assertThat(all.quantile(0.5)).isNaN();
    }

    @Test
    void eachEdgeFallsInItsOwnBin() {
        Histogram histogram = new Histogram(0.1, 0.8, 700);
        for (int bin = 0; bin < 700; bin++) {
            histogram.add(histogram.edge(bin));
            histogram.add(Math.nextDown(histogram.edge(bin + 1)));
        }

        assertThat(IntStream.range(0, 700).mapToLong(histogram::count)).containsOnly(2L);
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> tally(Double.NaN)).hasMessage("an observation cannot be NaN");
        assertThatThrownBy(() -> tally(1, 2).confidenceInterval(95)).hasMessageContaining("as 0.95 does");
        assertThatThrownBy(() -> new Histogram(1, 1, 5)).hasMessageContaining("from 1.0 to 1.0");
        assertThatThrownBy(() -> new Histogram(0, 1, 5).addAll(new Histogram(0, 2, 5)))
                .hasMessage("cannot add 5 bins from 0.0 to 2.0 to 5 bins from 0.0 to 1.0");
    }

    private static Tally tally(double... values) {
        Tally tally = new Tally();
        DoubleStream.of(values).forEach(tally::add);
        return tally;
    }

    @Test
    void theSumOfWholeNumbersIsExact() {
        var random = new SplittableRandom(1);
        Tally all = new Tally();
        long total = 0;
        for (int trial = 0; trial < 200; trial++) {
            Tally tally = new Tally();
            int sum = random.ints(100, 0, 10).peek(tally::add).sum();
            all.addAll(tally);
            total += sum;

            assertThat(List.of(tally.sum(), all.sum())).containsExactly((double) sum, (double) total);
        }
    }

    @Test
    void aLevelIsResetBetweenRunsOrByAnObserverAtItsOwnSimulationsTime() {
        Simulation simulation = new Simulation();
        LogicalProcess process = simulation.add(new LogicalProcess() {});
        TimeWeighted level = new TimeWeighted();
        TimeWeighted untouched = new TimeWeighted(5);
        process.scheduleAt(1, () -> level.set(9));
        process.scheduleAt(30, () -> List.of(level, untouched).forEach(each -> each.set(1)));
        simulation.observe(25, at -> untouched.reset());
        simulation.runUntil(10);
        new Simulation().runUntil(99);
        level.reset();
        simulation.runUntil(40);

        assertThat(level.mean(40)).isEqualTo((20 * 9 + 10) / 30.0);
        assertThat(untouched.mean(40)).isEqualTo((5 * 5 + 10) / 15.0);
    }
}
