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
import org.junit.jupiter.params.provider.ValueSource;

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

    private static double[] numbers(String text) {
        return CsvTable.read("file", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "minutes")
                .numbers("minutes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minutes\n1.5\n12",
                "Ward 1, May\r\n\r\nMinutes\r\n1,5\r\n12\r\n",
                "minutes,\n1.5,\n12,",
                "a;minutes\nx;1,5\ny;12"
            })
    void aColumnGivesItsNumbers(String text) {
        assertThat(numbers(text)).containsExactly(1.5, 12);
    }

    @Test
    void aColumnWithoutClearNumbersIsRefused() {
        assertThatThrownBy(() -> numbers("minutes\n1,234")).hasMessageContainingAll("line 2", "may mean 1234 or 1.234");
        assertThatThrownBy(() -> numbers("minutes\n1,5\n2,x")).hasMessageContaining("has 2 cells");
        assertThatThrownBy(() -> numbers("minutes\n")).hasMessageContaining("no row");
        assertThatThrownBy(() -> numbers("ward,minutes\na,1\nb,2\nTotal,3"))
                .hasMessageContainingAll("line 4", "'Total'");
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
