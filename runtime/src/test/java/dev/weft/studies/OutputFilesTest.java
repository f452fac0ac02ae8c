package dev.weft.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Results;
import dev.weft.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of the options {@code results} and {@code trace}. */
class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    void eachSeedHasARowOfResults() throws IOException {
        Path file = Files.writeString(folder.resolve("results.csv"), "seed,status,old\n9,ok,1\n");
        Simulation.Builder builder = Simulation.builder().option("results", file.toString());
        Simulation second = builder.seed(2).build();
        second.add(new Actor(self -> Results.record("seed", 0.5)));
        Simulation first = builder.seed(1).build();
        first.add(new Actor(self -> {
            throw new IllegalStateException();
        }));
        Results.record("=wait, mean", 3);
        assertThatIllegalStateException().isThrownBy(first::run);
        second.run();
        Results.record("=wait, mean", Double.NaN);
        new Simulation();
        Results.record("of another simulation", 1);
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "seed,status,\"'=wait, mean\",seed (2)",
                        "1,failed: an exception was thrown,3,",
                        "2,ok,NaN,0.5");
    }

    @Test
    void theTraceHasEachCommittedEventAndKeepsNamesText() throws IOException {
        Path file = folder.resolve("trace.csv");
        Simulation simulation =
                Simulation.builder().option("trace", file.toString()).build();
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Actor ward = simulation.add("=\"a\",b", new Actor());
        simulation.add(new Actor(self -> ward.schedule(1.5, () -> {})));
        ward.scheduleAt(2, () -> {});
        ward.scheduleAt(1, () -> {}).cancel();
        simulation.run();
        String named = "0,\"'=\"\"a\"\",b\",dev.weft.studies.Actor,";
        assertThat(Files.readString(file)
                        .replaceAll("dev[^,]*\\(OutputFilesTest.java:(\\d+)\\)", "$1")
                        .lines())
                .containsExactly(
                        "simulation,event,time,process,name,class,sender,source",
                        "1,1,0," + named + "," + (line + 1),
                        "1,2,0,1,,dev.weft.studies.Actor,," + (line + 2),
                        "1,3,1.5," + named + "1," + (line + 2),
                        "1,4,2," + named + "," + (line + 3));
    }
}
