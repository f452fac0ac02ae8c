package dev.weft.internal.cli.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.internal.results.Result;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    /** With one degree of freedom t is Cauchy, and with two its quantile has a closed form too. */
    @Test
    void theIntervalIsStudents() {
        assertThat(Estimate.of(0, 2).halfWidth()).isCloseTo(Math.tan(0.475 * Math.PI), withinPercentage(1e-6));
        assertThat(Estimate.of(1, 2, 3).halfWidth())
                .isCloseTo(0.95 / Math.sqrt(2 * 0.975 * 0.025) / Math.sqrt(3), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 2 3                            | 3 | 2.00          | -0.48 to 4.48
        1 NaN 2 3                        | 3 | 2.00          | -0.48 to 4.48
        1000000001 1000000002 1000000003 | 3 | 1000000002.00 | 999999999.52 to 1000000004.48
        1e-30 2e-30 3e-30                | 3 | 2E-30         | -4.8E-31 to 4.48E-30
        0.1 0.1 0.1                      | 3 | 0.1           | 0.1 to 0.1
        123456789012                     | 1 | 123456789012  | needs two values
        NaN                              | 0 | none          | needs two values
        1 Infinity                       | 2 | Infinity      | unbounded
        """)
    void showsTheDigitsThatMatter(String values, int count, String mean, String interval) {
        Estimate estimate = Estimate.of(Arrays.stream(values.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray());

        assertThat(List.of(estimate.count(), estimate.meanText(), estimate.intervalText()))
                .isEqualTo(List.of(count, mean, interval));
    }

    @Test
    void eachNameCountsTheReplicationsThatHaveIt() {
        Result both = new Result("100%\u001b[2J", -4, 1);
        List<Row> rows = List.of(
                Row.of(1, List.of(both)), Row.failed(2, "no"), Row.of(3, List.of(new Result("rare", 7, 1), both)));

        assertThat(ResultLines.estimates(new StudyEstimates(rows)))
                .containsExactly(
                        "",
                        "  result     n   mean   95% confidence interval",
                        "  100% [2J   2     -4   -4 to -4",
                        "  rare       1      7   needs two values");
    }
}
