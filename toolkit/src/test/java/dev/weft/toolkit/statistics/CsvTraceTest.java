package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.csv.CsvRow;
import dev.weft.toolkit.csv.CsvTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CsvTraceTest {
    private final Simulation simulation = new Simulation();
    private final LogicalProcess process = simulation.add(new LogicalProcess() {});
    private Path file;

    @BeforeEach
    void chooseFile(@TempDir Path folder) {
        file = folder.resolve("trace.csv");
    }

    @Test
    void noRowIsLostWhenTheRunThrowsBeforeTheTraceIsClosed() throws IOException {
        try (CsvTrace trace = CsvTrace.writing(file, "what")) {
            trace.row("set-up");
            process.schedule(2.5, () -> {
                StringBuilder text = new StringBuilder("last");
                trace.row(text);
                text.append(" changed");
                throw new ArithmeticException("the model's");
            });
            process.schedule(1, () -> trace.row("first"));
            simulation.observe(2, at -> trace.row("observer"));
            assertThatThrownBy(simulation::run).hasMessage("the model's");
            assertThat(Files.readAllLines(file))
                    .containsExactly("time,what", "0,set-up", "1,first", "2,observer", "2.5,last");
        }
    }

    @Test
    void textStaysText() throws IOException {
        List<String> plain =
                List.of("a,b", "say \"hi\"", "\"", "two\nlines", "a\rb", "a;b\tc", " \u00e9\u4e16 ", "a-b", "");
        List<String> formulas = List.of("=1+1", "+1", "-1", "@A1", " =1");
        try (CsvTrace trace = CsvTrace.writing(file, "=name, in full")) {
            plain.forEach(trace::row);
            formulas.forEach(trace::row);
            trace.row("a;=1");
        }
        List<String> cells = CsvReader.builder().ofCsvRecord(Files.readString(file)).stream()
                .map(row -> row.getField(1))
                .toList();
        assertThat(cells.get(0)).isEqualTo("'=name, in full");
        assertThat(cells.subList(1, 1 + plain.size())).isEqualTo(plain);
        assertThat(cells.subList(1 + plain.size(), cells.size()))
                .containsExactly("'=1+1", "'+1", "'-1", "'@A1", "' =1", "a;'=1");
    }

    @Test
    void numbersAreExactInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try (CsvTrace trace = CsvTrace.writing(file, "a", "b", "c", "d")) {
            trace.row(-1234.5, Long.MIN_VALUE, -0.1f, new BigDecimal("-1E+30"));
            trace.row(null, Double.NaN, Float.NaN, Double.NEGATIVE_INFINITY);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Files.readAllLines(file))
                .containsExactly("time,a,b,c,d", "0,-1234.5,-9223372036854775808,-0.1,-1E+30", "0,,,,'-Infinity");
    }

    @Test
    void aCsvTableReadsItBack() {
        List<Double> numbers = List.of(1e-7, 0.1 + 0.2, 1.234, 5.0, 1.234e12);
        try (CsvTrace trace = CsvTrace.writing(file, "name", "figure")) {
            numbers.forEach(number -> process.schedule(number, () -> trace.row("a; \"b\",\nc", -number)));
            simulation.run();
        }
        List<CsvRow> rows = CsvTable.read(file, "time", "name", "figure").rows();
        assertThat(rows).extracting(row -> row.number("time")).isEqualTo(numbers);
        assertThat(rows).extracting(row -> -row.number("figure")).isEqualTo(numbers);
        assertThat(rows).extracting(row -> row.text("name")).containsOnly("a; \"b\", c");
    }

    @Test
    void anEventMayCloseItAfterItsRows() throws IOException {
        CsvTrace trace = CsvTrace.writing(file, "what");
        process.schedule(1, () -> {
            trace.row("last");
            trace.close();
        });
        process.schedule(2, () -> trace.row("late"));
        assertThatThrownBy(simulation::run).hasMessageContainingAll(file.toString(), "closed before time 2");
        trace.close();
        assertThat(Files.readAllLines(file)).containsExactly("time,what", "1,last");
    }

    @Test
    void aRowThatCannotBeWrittenEndsTheRunAndNamesTheFile() {
        CsvTrace trace = CsvTrace.writing(file, "what");
        process.schedule(1, () -> {
            Sim.onCommit(trace::close);
            trace.row("unwritable");
        });
        assertThatThrownBy(simulation::run)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining(file.toString());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsNamed() {
        assertThatThrownBy(() -> CsvTrace.writing(Path.of("/dev/full"), "a"))
                .hasMessageContaining("cannot write the trace /dev/full");
    }

    @Test
    void mistakesAreNamed() {
        Path nowhere = file.resolve("missing.csv");
        assertThatThrownBy(() -> CsvTrace.writing(nowhere, "a")).hasMessageContaining("the trace " + nowhere);
        assertThatThrownBy(() -> CsvTrace.writing(file, "Time")).hasMessageContaining("already has a column 'Time'");
        assertThatThrownBy(() -> CsvTrace.writing(file, " ")).hasMessageContaining("blank");
        assertThatThrownBy(() -> CsvTrace.writing(file, "a", null)).hasMessageContaining("name is null");
        assertThat(file).doesNotExist();
        try (CsvTrace trace = CsvTrace.writing(file, "a", "b")) {
            assertThatThrownBy(() -> trace.row(1)).hasMessageContainingAll("2 columns", "the row has 1");
        }
    }
}
