package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeSeriesTest {
    @TempDir
    Path folder;

    static final class Ticker extends LogicalProcess {
        int ticks;

        @Override
        protected void start() {
            ticks++;
            schedule(0.0625, this::start);
        }
    }

    @Test
    void eachRowIsInTheFileAtOnceAndNamesStayText() throws IOException {
        Path file = folder.resolve("ticks.csv");
        Simulation simulation = new Simulation();
        Ticker ticker = simulation.add(new Ticker());
        try (TimeSeries series = TimeSeries.writing(file)
                .column("ticks, so far", () -> ticker.ticks)
                .column("=SUM(A1)", () -> ticker.ticks < 3 ? Double.NaN : ticker.ticks / 8.0)) {
            simulation.observe(0.1, series);
            simulation.runUntil(0.35);
            assertThat(Files.readAllLines(file))
                    .containsExactly("time,\"ticks, so far\",'=SUM(A1)", "0.1,2,", "0.2,4,0.5", "0.3,5,0.625");
            assertThatThrownBy(() -> series.column("late", () -> 0)).hasMessageContaining("too late");
        }
        assertThatThrownBy(() -> simulation.runUntil(1)).hasMessageContaining("was closed");
    }

    @Test
    void mistakesAreNamed() {
        Path nowhere = folder.resolve("missing/series.csv");
        assertThatThrownBy(() -> TimeSeries.writing(nowhere)).hasMessageContaining(nowhere.toString());
        Path file = folder.resolve("empty.csv");
        try (TimeSeries series = TimeSeries.writing(file).column("a", () -> 1)) {
            assertThatThrownBy(() -> series.column("a", () -> 2)).hasMessageContaining("already has a column 'a'");
        }
        assertThat(file).content().isEqualToIgnoringNewLines("time,a");
    }
}
