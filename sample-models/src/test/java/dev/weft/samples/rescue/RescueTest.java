package dev.weft.samples.rescue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import org.junit.jupiter.api.Test;

class RescueTest {
    @Test
    void endsWhenTheLastSectorIsCovered() {
        Rescue model = run("side=3", "coverage=0.8", "change=600");
        assertThat(model.sectors.stream().mapToDouble(Sector::coverage).min().orElseThrow())
                .isBetween(0.8, 0.84);
    }

    @Test
    void robotsReachWayPointsAtTheSetRate() {
        Rescue model = run("robots=40", "move=5");
        assertThat((double) model.sectors.stream()
                        .mapToLong(sector -> sector.visits)
                        .sum())
                .isCloseTo(40 * model.minutes / 5, withinPercentage(4));
    }

    private static Rescue run(String... arguments) {
        var model = new Rescue(Parameters.parse(Rescue.Settings.class, arguments));
        model.run();
        return model;
    }
}
