package dev.weft.samples.tcar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameters;
import org.junit.jupiter.api.Test;

class TcarTest {
    @Test
    void robotsCoverAnOpenTerrainEvenly() {
        Tcar model = run("side=10 robots=3 obstacles=0 hours=10");
        var marks = model.terrain.stream().mapToLong(cell -> cell.marks.own()).summaryStatistics();

        assertThat(model.firstVisits().getCount()).isEqualTo(100);
        // A visit takes 12 s on average. A random walk would come to a corner a third as often as to the middle.
        assertThat(marks.getSum()).isCloseTo(3 * 36_000 / 12, withinPercentage(3));
        assertThat(marks.getMax() - marks.getMin()).isLessThan(10);
    }

    @Test
    void moreRobotsCoverItSooner() {
        assertThat(run("side=20 robots=16 hours=3").firstVisits().getMax())
                .isLessThan(run("side=20 robots=2 hours=3").firstVisits().getMax() / 3);
    }

    @Test
    void robotsThatRubbleEnclosesStayWhereTheyAre() {
        Tcar model = run("side=5 robots=4 obstacles=1 hours=1");

        assertThat(model.firstVisits().getCount()).isOne();
        assertThat(model.terrain.get(12).count()).isEqualTo(4);
    }

    private static Tcar run(String arguments) {
        return new Tcar(Parameters.parse(Tcar.Settings.class, arguments.split(" ")), new Simulation());
    }
}
