package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import models.porting.Dependences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code weft estimate}. What it asserts follows from the models' dependences, whatever their events cost. */
class EstimateIT {
    static Outcome estimate(String... arguments) {
        var command = new ProcessBuilder(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Project.CLI_JAR.toString(),
                "estimate");
        command.command().addAll(List.of(arguments));
        try (var child = new Child(command, Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }

    private static Outcome of(String kind, int end, String... flags) {
        List<String> words = new ArrayList<>(List.of(flags));
        words.addAll(
                List.of("-cp", Jars.of(Dependences.class).toString(), Dependences.class.getName(), kind, "" + end));
        return estimate(words.toArray(String[]::new));
    }

    private static double parallelism(String answer) {
        Matcher found = Pattern.compile("on average ([\\d.]+) events").matcher(answer);
        assertThat(found.find()).as(answer).isTrue();
        return Double.parseDouble(found.group(1));
    }

    @Test
    void independentProcessesHaveNoLineToBlame() {
        assertThat(of("independent", 200).assertSuccess().stdout())
                .containsSubsequence(
                        "51,200 tracked events of 256 processes",
                        "critical path",
                        "2 cores",
                        "8 cores",
                        "64 cores",
                        "No line stands out",
                        "GVT")
                .doesNotContain("own output");
    }

    @Test
    void aChainOfEventsIsItsOwnCriticalPath() {
        String answer = of("chain", 100_000).assertSuccess().stdout();

        assertThat(answer)
                .startsWith("More cores would not help")
                .containsPattern("Dependences.java:\\d+\\): an event schedules on another process");
        assertThat(parallelism(answer)).isLessThan(1.5);
    }

    @Test
    void aSharedGeneratorIsNamedInTheAnswerAndOnThePage(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("estimate.html");

        assertThat(of("generator", 500, "--report", page.toString())
                        .assertSuccess()
                        .stdout())
                .startsWith("More cores would not help")
                .containsPattern("Dependences.java:\\d+\\): an event uses a java.util.Random of another process");
        assertThat(Files.readString(page))
                .contains("More cores would not help", "64 cores", "critical path", "uses a java.util.Random");
    }

    @Test
    void anEventThatRunsAloneIsNamed() {
        assertThat(of("static", 500).assertSuccess().stdout())
                .startsWith("More cores would not help")
                .contains("Dependences.last, and so runs alone");
    }

    @Test
    void itsMemoryDoesNotGrowWithTheRun() {
        // Eight bytes for each of these events would not fit.
        assertThat(of("messages", 24_000, "-J-Xmx40m").assertSuccess().stdout()).contains("critical path");
    }

    @Test
    void aFailedRunIsEstimatedAsFarAsItCame() {
        Outcome outcome = of("failure", 100);

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.stderr()).contains("ArithmeticException", "covers only what it ran");
        assertThat(outcome.stdout()).contains("critical path");
    }

    @Test
    void aProgramWithNoSimulationGetsNoEstimate() {
        Outcome outcome = of("no simulation", 1);

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.stderr()).contains("the model ran no Simulation");
        assertThat(outcome.stdout()).isEmpty();
    }

    @Test
    void aNumberOfWorkersIsRefused() {
        assertThat(of("chain", 1, "--workers", "2").stderr()).contains("--workers cannot go with estimate");
    }
}
