package dev.weft.internal.cli.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StudyEstimates;
import dev.weft.internal.cli.table.StudyIdentity;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyPageTest {
    @TempDir
    Path folder;

    /** The means are 2, 4 and 8, each to within 2.48. So the axis runs from -5 to 15 over 220 units, and has 0 at 175. */
    @Test
    void pointsAndBarsLieWhereTheirNumbersSay() throws IOException {
        String page = page("wait", List.of("1", "2", "4"), 1, 2, 3, 3, 4, 5, 7, 8, 9);
        List<Double> x = numbers("cx=\"([^\"]+)", page);

        assertThat(numbers("cy=\"([^\"]+)", page)).hasSize(6).startsWith(153.0, 131.0, 87.0);
        assertThat(numbers("0V([\\d.]+)", page).get(0)).isCloseTo(153 - 11 * 2.484, within(0.1));
        assertThat(x.get(2) - x.get(1)).isCloseTo(2 * (x.get(1) - x.get(0)), within(0.3));
    }

    @Test
    void theUsersTextStaysText() throws IOException {
        String text = "\"><b>%s$1&";

        assertThat(page(text, List.of(text, "b"), 1, 2, 3, 4))
                .contains("<h2>&quot;&gt;&lt;b&gt;%s$1&amp;</h2>")
                .doesNotContain("<b>");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-320, 5e-7, -1e18, 1e300, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
    void anyValueGivesFiniteCoordinates(double value) throws IOException {
        for (String page :
                List.of(page("a", List.of("1", "2"), value, value, value, value), page("a", List.of("x"), value, 1))) {
            assertThat(page).contains("class=\"grid\"").doesNotContainPattern("=\"[^\"<]*(NaN|Infinity)");
        }
    }

    private static List<Double> numbers(String pattern, String page) {
        return Pattern.compile(pattern)
                .matcher(page)
                .results()
                .map(match -> Double.valueOf(match.group(1)))
                .toList();
    }

    private String page(String name, List<String> levels, double... values) throws IOException {
        int seeds = values.length / levels.size();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            rows.add(Row.of(i % seeds, List.of(new Result(name, values[i], 1)))
                    .in(new Scenario(i / seeds + 1, List.of(name), List.of(levels.get(i / seeds)))));
        }
        Path file = folder.resolve("page.html");
        var identity = new StudyIdentity(List.of(name), "Bank/0/0");
        assertThat(new StudyPage(identity, new StudyEstimates(rows), List.of(name)).save(file, remark -> {}))
                .isTrue();
        return Files.readString(file);
    }
}
