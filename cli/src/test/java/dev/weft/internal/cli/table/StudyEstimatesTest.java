package dev.weft.internal.cli.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.results.Result;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudyEstimatesTest {
    /** The differences are 1, 2 and 3, so the half-width is t(2) / sqrt(3) = 4.3027 / 1.7321, however far the seeds lie apart. */
    @Test
    void differencesArePairedBySeed() {
        StudyEstimates study = study(new double[] {100, Double.NaN, 300, 700}, new double[] {101, 5000, 302, 703});

        assertThat(ResultLines.comparison(study, "wait", 9).get(2))
                .startsWith("2", "4")
                .endsWith("2.00", "-0.48 to 4.48 (n = 3)");
        assertThat(study.cautions()).isEmpty();
        assertThat(study.gaps()).isEmpty();
    }

    @Test
    void saysWhenTheSeedOrAParameterChangesNothing() {
        assertThat(study(new double[] {1, 1}, new double[] {2, 2}).cautions())
                .singleElement()
                .asString()
                .startsWith("every seed gave the same results");
        assertThat(study(new double[] {1, 2}, new double[] {1, 2}).cautions())
                .singleElement()
                .asString()
                .startsWith("no result changes with tellers");
        assertThat(study(new double[] {1}).cautions()).isEmpty();
    }

    @Test
    void namesRunsThatAreMissing() {
        assertThat(study(new double[] {1, 2, 3}, new double[] {4}).gaps())
                .containsExactly("the study lacks 2 runs, the first with seed 2 of tellers=2");
    }

    private static StudyEstimates study(double[]... waits) {
        List<Row> rows = new ArrayList<>();
        for (int number = 1; number <= waits.length; number++) {
            for (int seed = 1; seed <= waits[number - 1].length; seed++) {
                rows.add(Row.of(seed, List.of(new Result("wait", waits[number - 1][seed - 1], 1)))
                        .in(new Scenario(number, List.of("tellers"), List.of("" + number))));
            }
        }
        return new StudyEstimates(rows);
    }
}
