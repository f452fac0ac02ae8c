package dev.weft.samples.sugarscape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameters;
import java.util.List;
import org.junit.jupiter.api.Test;

class SugarscapeTest {
    @Test
    void citizensGatherOnTheHillsAndPolluteThem() {
        Sugarscape model = run("side=30 days=100");
        var hills = model.cells.stream()
                .filter(cell -> cell.land.own().capacity() > 2)
                .toList();

        assertThat(hills).hasSizeLessThan(30 * 30 * 6 / 10);
        assertThat(hills.stream().mapToDouble(Sugarscape.Cell::count).sum())
                .isGreaterThan(0.85 * model.total(citizen -> 1));
        assertThat(hills).anyMatch(cell -> cell.land.own().pollution(100) > 0.1);
    }

    @Test
    void thePopulationNeedsBirths() {
        assertThat(run("side=20 death=0.02 birth=0.1").cells.population()).isGreaterThan(20);
        assertThat(run("side=20 death=0.02 birth=0").cells.population()).isZero();
    }

    @Test
    void contagionLeavesMoreCitizensImmune() {
        Sugarscape without = run("side=40 days=150 contagion=0");
        Sugarscape with = run("side=40 days=150 contagion=1");

        assertThat(with.total(citizen -> citizen.immune ? 1 : 0))
                .isGreaterThan(1.5 * without.total(citizen -> citizen.immune ? 1 : 0));
    }

    @Test
    void theHungryPayWhatTheyCanBorrowTheRestAndRepayIt() {
        var pair = run("side=4 settled=1 days=0.1").cells.stream()
                .flatMap(cell -> cell.agents().stream())
                .toList();
        Sugarscape.Citizen poor = pair.get(0);
        Sugarscape.Citizen rich = pair.get(1);
        poor.sugar = 1;
        poor.coins = 1;
        rich.sugar = 20;

        poor.deal(rich);
        assertThat(List.of(poor.sugar, poor.coins, poor.debt)).containsExactly(5.0, 0.0, 3.0);
        assertThat(List.of(rich.sugar, rich.coins, rich.debt)).containsExactly(16.0, 11.0, -3.0);

        poor.sugar = 30;
        rich.deal(poor);
        assertThat(List.of(poor.sugar, poor.debt, rich.sugar, rich.debt)).containsExactly(27.0, 0.0, 19.0, 0.0);
    }

    private static Sugarscape run(String arguments) {
        return new Sugarscape(Parameters.parse(Sugarscape.Settings.class, arguments.split(" ")), new Simulation());
    }
}
