package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The moments are from the textbook formulas, so they check the order and meaning of the parameters. */
class DistributionTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static Stream<Arguments> reals() {
        return Stream.of(
                arguments(Distribution.constant(3), 3, 0),
                arguments(Distribution.uniform(2, 8), 5, 3),
                arguments(Distribution.triangular(0, 3, 9), 4, 3.5),
                arguments(Distribution.exponential(4), 4, 16),
                arguments(Distribution.erlang(3, 6), 6, 12),
                arguments(Distribution.gamma(0.5, 4), 2, 8),
                arguments(Distribution.weibull(2, 3), 1.5 * Math.sqrt(Math.PI), 9 * (1 - Math.PI / 4)),
                arguments(Distribution.pareto(11, 10), 11, 11 / 9.0),
                arguments(Distribution.beta(2, 6), 0.25, 12 / 576.0),
                arguments(Distribution.normal(10, 3), 10, 9),
                arguments(
                        Distribution.truncatedNormal(0, 1, 0, Double.POSITIVE_INFINITY),
                        Math.sqrt(2 / Math.PI),
                        1 - 2 / Math.PI),
                arguments(Distribution.logNormalWithMean(10, 4), 10, 16),
                arguments(Distribution.empirical(6, 0, 2), 2.5, 37 / 12.0),
                arguments(Distribution.histogram(new double[] {0, 2, 6}, new double[] {3, 1}), 1.75, 109 / 48.0),
                arguments(Distribution.discrete(1, 4, 1), 2, 2),
                arguments(Distribution.discrete(new double[] {10, 2}, new double[] {1, 3}), 4, 12),
                arguments(
                        Distribution.custom(random -> Math.sqrt(random.nextDouble()), 2 / 3.0, x -> x * x),
                        2 / 3.0,
                        1 / 18.0),
                arguments(Distribution.logNormal(1, 0.5), Math.exp(1.125), Math.expm1(0.25) * Math.exp(2.25)));
    }

    static Stream<Arguments> wholes() {
        return Stream.of(
                arguments(IntDistribution.uniform(1, 6), 3.5, 35 / 12.0),
                arguments(IntDistribution.poisson(70.5), 70.5, 70.5),
                arguments(IntDistribution.binomial(20, 0.25), 5, 3.75),
                arguments(IntDistribution.geometric(0.25), 3, 12),
                arguments(IntDistribution.zipf(2, 2), 1.2, 0.16),
                arguments(IntDistribution.discrete(1, 4, 1), 2, 2),
                arguments(IntDistribution.discrete(new int[] {6, -2}, new double[] {1, 3}), 0, 12),
                arguments(IntDistribution.custom(random -> 2 * random.nextInt(2), 1), 1, 1),
                arguments(IntDistribution.weighted(1, 0, 3), 1.5, 0.75));
    }

    @ParameterizedTest
    @MethodSource("reals")
    void realsHaveTheirMoments(Distribution distribution, double mean, double variance) {
        assertThat(distribution.mean()).isCloseTo(mean, within(1e-12));
        assertMoments(() -> distribution.sample(random), mean, variance);
    }

    @ParameterizedTest
    @MethodSource("wholes")
    void wholeNumbersHaveTheirMoments(IntDistribution distribution, double mean, double variance) {
        assertThat(distribution.mean()).isCloseTo(mean, within(1e-12));
        assertMoments(() -> distribution.sample(random), mean, variance);
    }

    @Test
    void aSharedDistributionDrawsFromTheRunningProcess() {
        Distribution normal = Distribution.normal(0, 1);

        assertThat(draws(normal::sample)).doesNotHaveDuplicates().isEqualTo(draws(() -> normal.sample(Sim.random())));
        assertThat(normal.cumulativeProbability(1.96)).isCloseTo(0.975, within(1e-5));
        assertThatThrownBy(normal::sample).hasMessageContaining("inside an event");
    }

    @Test
    void weightedDrawsWhatTheLibrarysSamplerDraws() {
        double[] weights =
                random.doubles(300).map(weight -> weight < 0.3 ? 0 : weight).toArray();
        var library = GuideTableDiscreteSampler.of(new SplittableRandom(2)::nextLong, weights);
        IntDistribution weighted = IntDistribution.weighted(weights);
        var same = new SplittableRandom(2);

        for (int i = 0; i < 100_000; i++) {
            assertThat(weighted.sample(same)).isEqualTo(library.sample());
        }
        assertThat(IntDistribution.weighted(1, 1).sample(() -> Long.MIN_VALUE))
                .isEqualTo(GuideTableDiscreteSampler.of(() -> Long.MIN_VALUE, new double[] {1, 1})
                        .sample());
    }

    @Test
    void badParametersAreNamed() {
        assertThatThrownBy(() -> Distribution.exponential(-1)).hasMessageStartingWith("exponential(-1.0): ");
        assertThatThrownBy(() -> Distribution.normal(Double.NaN, 1)).hasMessageContaining("NaN is not a finite number");
        assertThatThrownBy(() -> Distribution.erlang(0, 1)).hasMessageStartingWith("erlang(0.0, 1.0): ");
        assertThatThrownBy(() -> IntDistribution.weighted(0, 0)).hasMessageStartingWith("weighted(0.0, 0.0): ");
    }

    private static void assertMoments(DoubleSupplier draw, double mean, double variance) {
        Tally tally = new Tally();
        for (int i = 0; i < 100_000; i++) {
            tally.add(draw.getAsDouble());
        }
        assertThat(tally.mean()).isCloseTo(mean, within(4 * Math.sqrt(variance / 100_000)));
        assertThat(tally.variance()).isCloseTo(variance, within(0.05 * variance));
    }

    private static List<Double> draws(DoubleSupplier draw) {
        List<Double> draws = new ArrayList<>();
        Simulation simulation = new Simulation();
        for (int i = 0; i < 9; i++) {
            simulation.add(new LogicalProcess() {}).schedule(i, () -> draws.add(draw.getAsDouble()));
        }
        simulation.run();
        return draws;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9, 3, 8, 30})
    void aFarTailHasAllItsValues(double low) {
        Distribution tail = Distribution.truncatedNormal(0, 1, low, low + 1);
        double[] draws = DoubleStream.generate(() -> tail.sample(random))
                .limit(1000)
                .distinct()
                .toArray();

        assertThat(draws).hasSize(1000);
        assertThat(Arrays.stream(draws)).allMatch(draw -> draw >= low && draw <= low + 1);
        assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(tail.mean(), within(0.03));
    }
}
