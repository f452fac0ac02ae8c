package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Distribution functions, worked out by hand. {@link DistributionTest} has the moments. */
class DataDistributionTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void anEmpiricalOneJoinsItsObservationsAndKeepsTies() {
        assertFunction(Distribution.empirical(9, 1, 3, 3, 5), 0.9, 0, 2, 0.125, 3, 0.5, 4, 0.625, 8, 0.9375, 9, 1);
    }

    @Test
    void aHistogramLeavesItsEmptyBinsOut() {
        Distribution bins = Distribution.histogram(new double[] {-1, 0, 2, 3, 7, 8}, new double[] {0, 1, 0, 3, 0});

        assertFunction(bins, 0, 0, 1, 0.125, 2, 0.25, 3, 0.25, 5, 0.625, 7, 1);
        assertThat(bins.sample(() -> 0L)).isEqualTo(0);
        assertThat(bins.sample(() -> -1L)).isCloseTo(7, within(1e-12));
    }

    @Test
    void aDiscreteOneAddsUpRepeatedValues() {
        assertFunction(
                Distribution.discrete(new double[] {7, 2, 7, 4}, new double[] {1, 2, 5, 0}),
                1.9,
                0,
                2,
                0.25,
                6.9,
                0.25,
                7,
                1);
    }

    @Test
    void aLogNormalHasItsMedianBelowItsMean() {
        assertFunction(Distribution.logNormalWithMean(4, 3), -1, 0, 0, 0, 4 / 1.25, 0.5);
    }

    @Test
    void theDataAreCopiedAndLeftAsTheyWere() {
        double[] data = {3, 1};
        Distribution made = Distribution.empirical(data);
        assertThat(data).containsExactly(3, 1);

        data[0] = 100;
        assertFunction(made, 2, 0.5, 3, 1);
    }

    @Test
    void aCustomOneGetsTheGivenGeneratorAndKnowsOnlyWhatItWasTold() {
        Distribution own = Distribution.custom(given -> given == random ? 1 : Double.NaN);

        assertThat(own.sample(random)).isOne();
        assertThatThrownBy(() -> own.sample(new SplittableRandom(2))).hasMessage("a custom distribution drew NaN");
        assertThatThrownBy(own::mean).hasMessageContaining("no mean");
        assertThatThrownBy(IntDistribution.custom(given -> 1)::mean).hasMessageContaining("no mean");
        assertThatThrownBy(() -> own.cumulativeProbability(1)).hasMessageContaining("no cumulative");
    }

    @Test
    void badDataAreNamed() {
        double[] two = {1, 2};
        assertThatThrownBy(() -> Distribution.empirical(1))
                .hasMessage("empirical: it takes 2 or more observations, not 1");
        assertThatThrownBy(() -> Distribution.discrete(1, Double.NaN)).hasMessageContaining("observations[1] is NaN");
        assertThatThrownBy(() -> Distribution.discrete(two, new double[] {1}))
                .hasMessageContaining("2 values and 1 weights");
        assertThatThrownBy(() -> Distribution.discrete(two, new double[] {1, -1}))
                .hasMessageContaining("weights[1] is -1.0");
        assertThatThrownBy(() -> Distribution.discrete(two, new double[2])).hasMessageContaining("all weights are 0");
        assertThatThrownBy(() -> Distribution.histogram(two, two)).hasMessageContaining("need 3 edges, not 2");
        assertThatThrownBy(() -> Distribution.histogram(new double[] {1, 3, 2}, two))
                .hasMessageContaining("edges[2] is 2.0");
        assertThatThrownBy(() -> Distribution.empirical(-1e308, 1e308)).hasMessageContaining("too large");
        assertThatThrownBy(() -> Distribution.logNormalWithMean(0, 1))
                .hasMessageStartingWith("logNormalWithMean(0.0, 1.0): ");
        assertThatThrownBy(IntDistribution::discrete).hasMessageContaining("1 or more observations");
    }

    /** Takes pairs of a number and the chance of drawing it or less. */
    private void assertFunction(Distribution distribution, double... pairs) {
        double[] draws = DoubleStream.generate(() -> distribution.sample(random))
                .limit(100_000)
                .toArray();
        for (int i = 0; i < pairs.length; i += 2) {
            double x = pairs[i];
            double chance = pairs[i + 1];
            assertThat(distribution.cumulativeProbability(x)).as("at %s", x).isCloseTo(chance, within(1e-12));
            assertThat((double) DoubleStream.of(draws).filter(draw -> draw <= x).count() / draws.length)
                    .as("the share of draws up to %s", x)
                    .isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / draws.length)));
        }
    }
}
