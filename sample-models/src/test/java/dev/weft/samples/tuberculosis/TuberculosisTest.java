package dev.weft.samples.tuberculosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TuberculosisTest {
    @Test
    void nobodyIsLost() {
        Tuberculosis model = run("side=5 people=20011 steps=4 contagion=1 sickening=0.05 diagnosis=2");

        assertThat(model.population()).isEqualTo(20_011);
        assertThat(model.city.travelling()).isZero();
        for (Status status : Status.values()) {
            assertThat(model.count(status)).isPositive();
        }
    }

    @Test
    void startsWithTheSharesOfBarcelona() {
        Tuberculosis model = run("side=4 people=200000 days=1 steps=1 contagion=0 sickening=0");

        assertThat(model.count(Status.HEALTHY) / 2000.0).isCloseTo(95.59, within(0.15));
        assertThat(model.count(Status.INFECTED) / 2000.0).isCloseTo(4.28, within(0.15));
        assertThat(model.count(Status.RECOVERED) / 2000.0).isCloseTo(0.12, within(0.03));
        assertThat(model.count(Status.SICK) + model.count(Status.TREATED)).isBetween(5L, 40L);
    }

    @Test
    void theInfectedFallSickAtTheirOwnRates() {
        String city = "side=2 people=200000 steps=1 moving=0 contagion=0 diagnosis=1000000 sickening=";
        RandomGenerator random = new SplittableRandom(1);
        double chance = DoubleStream.generate(
                        () -> Person.draw(Status.INFECTED, random).frailty())
                .limit(200_000)
                .map(frailty -> 1 - Math.exp(-0.02 * 10 * frailty))
                .average()
                .orElseThrow();
        double expected = chance * run(city + 0).count(Status.INFECTED);

        assertThat((double) run(city + 0.02).count(Status.SICK)).isCloseTo(expected, withinPercentage(6));
    }

    @Test
    void onlyContagionInfects() {
        String city = "side=4 people=20000 steps=4 sickening=0.01 contagion=";

        assertThat(run(city + 0).city).allMatch(district -> district.infections == 0);
        assertThat(run(city + 10).count(Status.HEALTHY)).isLessThan(15_000);
    }

    private static Tuberculosis run(String arguments) {
        var model = new Tuberculosis(Parameters.parse(Tuberculosis.Settings.class, arguments.split(" ")));
        model.run();
        return model;
    }
}
