package dev.weft.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the table in docs/options.md against the parser. */
class OptionsPageTest {
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    /** The values and defaults are those written as code. */
    record Row(String key, List<String> values, List<String> defaults) {}

    static List<Row> rows() throws IOException {
        return Files.readAllLines(Path.of("../docs/options.md")).stream()
                .takeWhile(line -> !line.equals("## Class patterns"))
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split("\\|"))
                .map(cells -> new Row(code(cells[1]).get(0), code(cells[2]), code(cells[3])))
                .toList();
    }

    private static List<String> code(String cell) {
        return CODE.matcher(cell).results().map(match -> match.group(1)).toList();
    }

    @Test
    void listsEveryKeyInOrder() throws IOException {
        assertThat(rows()).extracting(Row::key).isEqualTo(Options.KEYS);
    }

    @Test
    void listsEveryChoice() throws IOException {
        assertThat(rows().get(Options.KEYS.indexOf("engine")).values()).isEqualTo(names(Options.Engine.values()));
        assertThat(rows().get(Options.KEYS.indexOf("saving")).values()).isEqualTo(names(Options.Saving.values()));
    }

    private static List<String> names(Enum<?>[] choices) {
        return Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    static List<Row> rowsWithValues() throws IOException {
        return rows().stream()
                .filter(row -> row.values().size() + row.defaults().size() > 0)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("rowsWithValues")
    void valuesLimitsAndDefaultsAreTheParsers(Row row) {
        for (String value : row.values()) {
            assertThatNoException().isThrownBy(() -> Options.parse(Map.of(row.key(), value)));
            if (value.matches("\\d+")) {
                String beyond = value.equals("1") ? "0" : Long.toString(Long.parseLong(value) + 1);
                assertThatIllegalArgumentException().isThrownBy(() -> Options.parse(Map.of(row.key(), beyond)));
            }
        }
        for (String value : row.defaults()) {
            assertThat(Options.parse(Map.of(row.key(), value))).isEqualTo(Options.parse(Map.of()));
        }
    }
}
