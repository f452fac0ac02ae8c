package dev.weft.samples.stupidmodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameters;
import org.junit.jupiter.api.Test;

class StupidModelTest {
    @Test
    void aFullGrownBugEndsTheRun() {
        StupidModel model = run("side=10 bugs=20 size=5");

        assertThat(model.largest()).isGreaterThanOrEqualTo(5);
        assertThat(model.endTime).isLessThan(100);
        assertThat(run("side=10 bugs=20 size=5 days=" + model.endTime).largest())
                .isLessThan(5);
    }

    @Test
    void bugsFillTheTorusButNeverShareACell() {
        StupidModel model = run("side=8 bugs=1 birth=0.5 death=0 growth=0 days=60");

        assertThat(model.cells.population()).isGreaterThanOrEqualTo(60);
        assertThat(model.cells).allMatch(cell -> cell.count() <= 1);
    }

    @Test
    void aLitterHasFiveYoung() {
        // The parent dies at its first turn, and the young have theirs at least 0.6 days later.
        double firstTurn = 0.5;
        while (run("side=8 bugs=1 birth=0 death=1 days=" + firstTurn).cells.population() == 1) {
            firstTurn += 0.1;
        }

        assertThat(run("side=8 bugs=1 birth=1 death=1 days=" + (firstTurn + 0.2))
                        .cells
                        .population())
                .isEqualTo(5);
    }

    @Test
    void bugsHaveEatenAllThatGrewAndIsGone() {
        StupidModel model = run("side=6 bugs=36 birth=0 death=0 size=1000 days=50");
        double gone = model.cells.stream()
                .mapToDouble(cell -> cell.patch.own().rate() * cell.patch.own().eaten())
                .sum();
        double sizes = model.cells.stream()
                .flatMap(cell -> cell.agents().stream())
                .mapToDouble(bug -> bug.size)
                .sum();

        assertThat(model.cells.population()).isEqualTo(36);
        assertThat(sizes).isPositive().isCloseTo(gone, within(1e-9));
    }

    private static StupidModel run(String arguments) {
        return new StupidModel(Parameters.parse(StupidModel.Settings.class, arguments.split(" ")), new Simulation());
    }
}
