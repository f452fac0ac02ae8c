package dev.weft.samples.segregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameters;
import java.util.List;
import org.junit.jupiter.api.Test;

class SegregationTest {
    @Test
    void mildPreferencesDivideTheCity() {
        double indifferent = run("side=20 homes=4 wanted=0").meanLikeness();
        double choosy = run("side=20 homes=4").meanLikeness();

        // Half are of the same group, and their incomes are about 0.65 alike.
        assertThat(indifferent).isBetween(0.3, 0.42);
        assertThat(choosy).isGreaterThan(0.5);
    }

    @Test
    void householdsAreKeptAndHomesAreNotShared() {
        Segregation model = run("side=20 homes=1 occupied=0.5 restless=0.5");

        assertThat(model.city.population())
                .isEqualTo(run("side=20 homes=1 occupied=0.5 years=1").city.population())
                .isCloseTo(200, withinPercentage(15));
        assertThat(model.city).allMatch(block -> block.count() <= 1);
    }

    @Test
    void likenessGoesByGroupAndIncome() {
        var household = new Segregation.Household(0, 2);
        List<Segregation.Household> others = List.of(
                household,
                new Segregation.Household(0, 4),
                new Segregation.Household(1, 2),
                new Segregation.Household(0, 2));

        assertThat(household.likeness(others)).isEqualTo(1.5);
    }

    private static Segregation run(String arguments) {
        return new Segregation(Parameters.parse(Segregation.Settings.class, arguments.split(" ")), new Simulation());
    }
}
