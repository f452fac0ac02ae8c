package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ArrivalsTest {
    private static final int RUNS = 20_000;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Each has the integral of its rate over each unit of time from 0. */
    static Stream<Arguments> rates() {
        double[] times = {0.5, 2, 3};
        return Stream.of(
                arguments(Arrivals.periodic(1, 0, 4, 0.5, 0), new double[] {0, 4, 0.5, 0, 0, 4, 0.5}),
                arguments(Arrivals.periodic(0.1, 0.3, 0), new double[] {0.15, 0.15, 0.15}),
                arguments(Arrivals.piecewise(times, new double[] {2, 0, 5}), new double[] {1, 2, 0, 5, 5}),
                arguments(Arrivals.piecewise(times, new double[] {2, 1, 0}), new double[] {1, 2, 1, 0, 0}),
                arguments(Arrivals.piecewise(times, new double[] {2, 0, 4}, 3.5), new double[] {1, 2, 0, 2, 2, 1, 2}),
                arguments(Arrivals.periodic(1, 3).until(1.5), new double[] {3, 1.5, 0}),
                arguments(
                        Arrivals.withRate(time -> time * time, 9).until(3),
                        new double[] {1 / 3.0, 7 / 3.0, 19 / 3.0, 0}));
    }

    @ParameterizedTest
    @MethodSource("rates")
    void countsArePoissonWithTheIntegralOfTheRate(Arrivals arrivals, double[] means) {
        List<Tally> tallies = Stream.generate(Tally::new).limit(means.length).toList();
        for (int run = 0; run < RUNS; run++) {
            int[] counts = new int[means.length];
            for (double time = arrivals.nextAfter(0, random);
                    time < means.length;
                    time = arrivals.nextAfter(time, random)) {
                counts[(int) time]++;
            }
            for (int unit = 0; unit < means.length; unit++) {
                tallies.get(unit).add(counts[unit]);
            }
        }
        for (int unit = 0; unit < means.length; unit++) {
            double mean = means[unit];
            assertThat(tallies.get(unit).mean()).isCloseTo(mean, within(4 * Math.sqrt(mean / RUNS)));
            assertThat(tallies.get(unit).variance())
                    .isCloseTo(mean, within(4 * Math.sqrt((mean + 2 * mean * mean) / RUNS)));
        }
    }

    @Test
    void theRateRepeatsAndEnds() {
        Arrivals shifts = Arrivals.periodic(8, 2, 9, 5).until(100);

        assertThat(Stream.of(0, 8, 23, 24, 99, 100).map(time -> shifts.rate(time)))
                .containsExactly(2.0, 9.0, 5.0, 2.0, 2.0, 0.0);
        assertThat(Arrivals.periodic(1, 0, 0).nextAfter(0, random)).isInfinite();
    }

    @Test
    void generatedArrivalsEndAndANamedStreamIgnoresOtherDraws() {
        List<Double> undisturbed = generated(() -> {});

        assertThat(undisturbed).hasSizeBetween(60, 140).isSorted().allMatch(time -> time % 2 >= 1 && time < 20);
        assertThat(generated(() -> Sim.random().nextLong())).isEqualTo(undisturbed);
    }

    private static List<Double> generated(Runnable alsoDo) {
        List<Double> times = new ArrayList<>();
        Simulation simulation = new Simulation();
        Arrivals.periodic(1, 0, 10).until(20).generate(simulation.add(new LogicalProcess() {}), "arrivals", () -> {
            times.add(Sim.now());
            alsoDo.run();
        });
        simulation.run();
        return times;
    }

    @Test
    void badRatesAreNamed() {
        double[] two = {1, 2};
        assertThatThrownBy(() -> Arrivals.periodic(1, 2, -1))
                .hasMessage("periodic: rates[1] is -1.0, which is negative");
        assertThatThrownBy(() -> Arrivals.periodic(0, 2)).hasMessageContaining("the step");
        assertThatThrownBy(() -> Arrivals.piecewise(new double[] {2, 1}, two))
                .hasMessageContaining("startTimes[1] is 1.0");
        assertThatThrownBy(() -> Arrivals.piecewise(new double[1], two))
                .hasMessageContaining("1 start times and 2 rates");
        assertThatThrownBy(() -> Arrivals.piecewise(two, two, 2)).hasMessageContaining("the period 2.0");
        assertThatThrownBy(() -> Arrivals.periodic(1, 2).nextAfter(Double.NaN, random))
                .hasMessageContaining("not NaN");
        assertThatThrownBy(() -> Arrivals.withRate(time -> 3, 2).nextAfter(0, random))
                .hasMessageContainingAll("is 3.0", "maximum, 2.0");
        assertThatThrownBy(() -> Arrivals.withRate(time -> 0, 2).nextAfter(0, random))
                .hasMessageContaining("until(time)");
    }
}
