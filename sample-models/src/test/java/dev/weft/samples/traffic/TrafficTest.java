package dev.weft.samples.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import dev.weft.toolkit.statistics.Tally;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficTest {
    private static final String ROADS = "from,to,km\nForlì,Rimini,52.5\nRimini,Ancona,98.25\n";

    @TempDir
    Path folder;

    @Test
    void noCarIsLost() {
        for (String step : List.of("step=0", "step=60")) {
            Traffic model = run("processes=200", "hours=2", "arrival=30", "accidents=0.1", step);
            assertThat(model.roads).hasSize(200);
            assertThat(model.total(road -> road.accidents)).isPositive();
            assertThat(trips(model).count()).isPositive();
            assertThat(model.total(road -> road instanceof Junction junction ? junction.entered : 0))
                    .isEqualTo(trips(model).count() + model.total(road -> road.cars));
        }
    }

    /** The mean of 1/speed is above 1/110 by about the square of the relative deviation. */
    @Test
    void onAnEmptyRoadATripTakesItsLengthOverTheSpeed() throws IOException {
        Path roads = Files.writeString(folder.resolve("one.csv"), "from,to,km\na,b,108\n");
        Traffic model = run("roads=" + roads, "processes=12", "leave=1", "density=10000", "accidents=0", "arrival=60");
        assertThat(trips(model).mean()).isCloseTo(60 * (1 + Math.pow(20.0 / 110, 2)), withinPercentage(1.5));
    }

    @Test
    void aSpreadsheetsFileGivesTheSameRun() throws IOException {
        Path clean = Files.writeString(folder.resolve("clean.csv"), ROADS);
        Path saved = Files.writeString(
                folder.resolve("saved.csv"),
                "\uFEFFAdriatic roads;;\r\n;;\r\nFrom;TO;Km\r\nForlì;Rimini;52,5\r\n\r\nRIMINI;Ancona;98,25\r\n",
                StandardCharsets.UTF_16LE);
        Tally expected = trips(run("roads=" + clean, "processes=20", "hours=3"));
        Tally read = trips(run("roads=" + saved, "processes=20", "hours=3"));
        assertThat(read.count()).isPositive().isEqualTo(expected.count());
        assertThat(read.mean()).isEqualTo(expected.mean());
    }

    @Test
    void badInputIsNamed() throws IOException {
        Path roads = Files.writeString(folder.resolve("roads.csv"), ROADS);
        Path junctions = Files.writeString(folder.resolve("junctions.csv"), "name,leave\nRimini,0.5\nBari,0.5\n");
        Path flat = Files.writeString(folder.resolve("flat.csv"), ROADS + "Ancona,Bari,0\n");
        assertThatThrownBy(() -> run("roads=" + roads, "processes=6")).hasMessageContaining("processes=7 or more");
        assertThatThrownBy(() -> run("roads=" + roads, "junctions=" + junctions))
                .hasMessageContainingAll("line 3", "no road leads to 'Bari'");
        assertThatThrownBy(() -> run("roads=" + flat)).hasMessageContainingAll("line 4", "km is 0");
    }

    private static Tally trips(Traffic model) {
        return Tally.merge(
                model.roads.stream().filter(Junction.class::isInstance).toList(),
                road -> ((Junction) road).tripMinutes);
    }

    private static Traffic run(String... arguments) {
        var model = new Traffic(Parameters.parse(Traffic.Settings.class, arguments));
        model.run();
        return model;
    }
}
