package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import models.Trials;
import models.report.Town;
import models.verify.Tolls;
import models.verify.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code ./weft compare}. */
class CompareIT {
    private static final String MODELS = Jars.of(Tolls.class).toString();
    private static final String WITNESS = Witness.class.getName();
    private static final String AGREE = "weft: the runs agree\n";
    private static final String SECOND_LINE = "output      line 2: 'woven: false' against 'woven: true'\n";

    @TempDir
    private Path folder;

    @Test
    void timesBothRunsOfASampleAndLeavesOnlyTheFilesAskedFor() throws IOException {
        Outcome outcome =
                compare("--workers", "3", "--seed", "7", "--stats", "run.json", "phold", "processes=32", "end=20");

        assertThat(outcome.assertSuccess().stdout())
                .containsPattern("^  unwoven +\\d+\\.\\d\\d s\n  woven +\\d+\\.\\d\\d s\n  ratio +\\d+\\.\\d\\d \\(")
                .containsSubsequence("engine      parallel, 3 workers", "one thread  ")
                .doesNotContain("note", "PHOLD")
                .endsWith(AGREE);
        assertThat(folder.resolve("run.json")).content().contains("\"workers\": 3");
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void saysThatTheWovenRunWasHardlyParallel() throws IOException {
        Outcome outcome = compare("--workers", "2", "-cp", MODELS, Town.class.getName(), "numbers", "8", "50");

        assertThat(outcome.assertSuccess().stdout())
                .contains("parallel, 2 workers, but mostly on one thread", "one thread  100% of events");
    }

    @Test
    void showsTheFirstLineThatDiffersAndNoRatio() throws IOException {
        Outcome outcome = compare("-cp", MODELS, WITNESS, "prints");

        assertThat(outcome.stdout())
                .contains("the woven run differs", SECOND_LINE)
                .doesNotContain("ratio");
        assertThat(outcome.exitCode()).isEqualTo(4);
    }

    @Test
    void takesTheWeavingOfThePluginBack() throws IOException {
        String witness =
                Weaving.ofModels("verify/Witness", folder.resolve("witness")).toString();
        String tolls = Weaving.ofModels("verify/Tolls", folder.resolve("tolls")).toString();

        assertThat(compare("-cp", witness, WITNESS, "prints").stdout()).contains(SECOND_LINE);
        assertThat(compare("--workers", "2", "-cp", tolls, Tolls.class.getName(), "plain")
                        .assertSuccess()
                        .stdout())
                .contains("parallel, 2 workers")
                .endsWith(AGREE);
    }

    @Test
    void showsExitCodesThatDiffer() throws IOException {
        Outcome outcome = compare("-cp", MODELS, WITNESS, "exits");

        assertThat(outcome.stdout()).contains("exit code   0 against 9", "stderr      giving up");
        assertThat(outcome.exitCode()).isEqualTo(4);
    }

    @Test
    void showsAResultThatDiffers() throws IOException {
        Outcome outcome = compare("-cp", MODELS, Trials.class.getName(), "clock");

        assertThat(outcome.stdout()).containsPattern("result      .* against ");
        assertThat(outcome.exitCode()).isEqualTo(4);
    }

    @Test
    void notesWhatLimitsAnAgreement() throws IOException {
        assertThat(compare("-cp", MODELS, WITNESS, "silent").assertSuccess().stdout())
                .contains("only the exit codes were compared")
                .endsWith(AGREE);
        assertThat(compare("-cp", MODELS, Tolls.class.getName(), "throws")
                        .assertSuccess()
                        .stdout())
                .contains("the barrier is stuck", "both runs ended with exit code 1")
                .endsWith(AGREE);
    }

    @Test
    void refusesAModelThatRunsNoSimulation() throws IOException {
        Outcome outcome = compare("pcs", "cells=many");

        assertThat(outcome.stdout()).contains("bad value 'many' for cells");
        assertThat(outcome.stderr()).hasLineCount(1).contains("nothing to compare", "exit code 2");
        assertThat(outcome.exitCode()).isEqualTo(2);
    }

    private Outcome compare(String... arguments) throws IOException {
        var command = new ProcessBuilder(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-jar",
                Project.CLI_JAR.toString(),
                "compare");
        command.command().addAll(List.of(arguments));
        try (var child = new Child(command.directory(folder.toFile()), Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }
}
