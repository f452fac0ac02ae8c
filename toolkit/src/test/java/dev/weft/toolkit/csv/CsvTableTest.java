package dev.weft.toolkit.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvTableTest {
    private static CsvRow row(String text) {
        return CsvTable.read("file", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "name")
                .rows()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "arrivals, arrival",
        "Arrival (s), arrival",
        "arrival_time, arrival",
        "arival, arrival",
        "arrvial, arrival",
        "x [km], x",
        "LeaveRate, leave rate"
    })
    void aHeadingThatNearlyMatchesIsNamed(String heading, String column) {
        assertThatThrownBy(() -> row("name," + heading + "\na,1").has(column))
                .isInstanceOf(CsvException.class)
                .hasMessageContaining("has '" + heading + "'");
    }

    @ParameterizedTest
    @CsvSource({"y, x", "note, arrival", "phase1, phase2", "xylem, x", "names, game"})
    void anotherHeadingIsNot(String heading, String column) {
        assertThat(row("name," + heading + "\na,1").has(column)).isFalse();
    }

    @Test
    void norIsOneThatHasBeenAskedForItself() {
        CsvRow row = row("name,costs\na,1");

        assertThat(row.number("costs")).isOne();
        assertThat(row.has("cost")).isFalse();
    }

    @Test
    void eachCellOfAWideRowIsFound() {
        List<String> columns =
                IntStream.range(0, 200).mapToObj(index -> "c" + index).toList();
        CsvRow row = row("name," + String.join(",", columns) + "\n," + String.join(",", columns.subList(0, 130)));

        assertThat(columns.subList(0, 130)).allMatch(column -> row.text(column).equals(column));
        assertThat(columns.subList(130, 200)).noneMatch(row::has);
    }
}
