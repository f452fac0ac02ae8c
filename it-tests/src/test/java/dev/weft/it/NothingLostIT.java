package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import models.Ring;
import models.limits.Reads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command and the toolkit do with the user's files, and what they say when they cannot go on. */
class NothingLostIT {
    private static final String MODELS = Jars.of(Ring.class).toString();

    @TempDir
    Path folder;

    private Outcome weft(String... words) {
        var command = new ArrayList<>(List.of(Project.ROOT.resolve("weft").toString()));
        command.addAll(List.of(words));
        try (var child = new Child(new ProcessBuilder(command).directory(folder.toFile()), Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }

    @ParameterizedTest
    @CsvSource({"--report, Model.java", "--report, model.jar", "--stats, roads.csv", "--stats, settings.json"})
    void noOutputReplacesAnInput(String flag, String name) throws IOException {
        Path input = Files.writeString(folder.resolve(name), "precious");

        Outcome outcome = weft("run", flag, name, "-cp", MODELS, Ring.class.getName(), "4", "file=" + name);

        assertThat(outcome.exitCode()).as("%s", outcome).isEqualTo(2);
        assertThat(outcome.stderr()).contains(name);
        assertThat(input).hasContent("precious");
    }

    @Test
    void anEarlierOutputIsReplacedWhateverItsName() {
        for (int run = 0; run < 2; run++) {
            weft("run", "--stats", "totals", "--report", "page", "-cp", MODELS, Ring.class.getName(), "4")
                    .assertSuccess();
        }
        assertThat(folder.resolve("totals")).content().contains("committedEvents");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theSummaryOutlivesAStatsFileThatCannotBeWritten() {
        assertThat(weft("run", "--stats", "/dev/full", "-cp", MODELS, Ring.class.getName(), "4")
                        .stderr())
                .contains("cannot write the stats file", "events a second");
    }

    @Test
    void aPlainRunHasItsSeedAmongTheProperties() {
        assertThat(weft("run", "-cp", MODELS, Reads.class.getName(), "clock").stdout())
                .contains("seed 1\n");
    }

    @Test
    void theCommandGivesWovenFramesALargerStack() {
        String[] words = {
            "run", "--engine", "sequential", "-cp", MODELS, "models.Scenarios", "models.limits.Descents", "direct"
        };

        assertThat(weft(words).assertSuccess().stdout())
                .as("no depth, as the stack did not end")
                .isEqualTo("== direct\n");
    }

    @Test
    void aFlagOfTheJvmAndAFailedStudyGetHintsThatFit() {
        assertThat(weft("run", "-Xmx64m", "phold").stderr()).contains("-J-Xmx64m");
        assertThat(weft("run", "--replications", "2", "--unwoven", "-cp", MODELS, Reads.class.getName(), "failure")
                        .stderr())
                .contains("no replication succeeded")
                .doesNotContain("Results.record");
    }

    @Test
    void verifyNamesALineThatVariesAndCanLeaveItOut() {
        Outcome varying = weft("verify", "-cp", MODELS, Reads.class.getName(), "clock");
        Outcome filtered = weft("verify", "--ignore-lines", "^took", "-cp", MODELS, Reads.class.getName(), "clock");

        assertThat(varying.stdout()).contains("not repeatable", "line 2: 'took", "--ignore-lines");
        assertThat(filtered.assertSuccess().stdout()).endsWith("the runs agree\n");
    }

    @Test
    void aGraphNearTheLimitOfRowsFitsASmallHeapAndOnePastItIsRefused() throws IOException {
        assertThat(readGraph(999_000).assertSuccess().stdout()).isEqualTo("999001 places\n");
        assertThat(readGraph(1_100_000).stderr())
                .contains("line 1000002: the file has more than the limit of 1,000,000 rows");
    }

    private Outcome readGraph(int rows) throws IOException {
        Stream<String> edges = IntStream.range(0, rows).mapToObj(row -> "n" + row + ",n" + (row + 1) + ",1.5");
        Path file = Files.write(folder.resolve("edges.csv"), (Iterable<String>)
                Stream.concat(Stream.of("from,to,weight"), edges)::iterator);
        return Fork.of(Reads.class, "graph", file.toString())
                .jvmFlags("-Xmx256m")
                .run();
    }
}
