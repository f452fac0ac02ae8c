package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;
import models.Ring;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code ./weft} from a folder outside the checkout, with a space in its name. */
class CommandIT {
    private static final String MODELS =
            Project.ROOT.resolve("it-tests/target/test-classes").toString();

    private Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("my models"));
    }

    @Test
    void runsSampleAndSumsItUp() {
        Outcome unwoven =
                run("run", "--unwoven", "phold", "processes=32", "end=20").assertSuccess();
        Outcome woven = runWithStats("--workers", "2", "--stress", "5", "phold", "processes=32", "end=20");
        Stats stats = woven.assertSuccess().stats();

        assertThat(woven.stdout()).startsWith("PHOLD").isEqualTo(unwoven.stdout());
        assertThat(unwoven.stderr()).contains("engine      sequential");
        assertThat(stats.count("rollbacks")).isPositive();
        assertThat(woven.stderr())
                .startsWith("weft: the run ended at time 20: reached the end time\n")
                .containsSubsequence(
                        "engine      parallel, 2 workers",
                        String.format(Locale.ROOT, "events      %,d in", stats.count("committedEvents")),
                        "events a second",
                        String.format(Locale.ROOT, "(%,d undone)", stats.undoneEvents()),
                        String.format(Locale.ROOT, "rollbacks   %,d\n", stats.count("rollbacks")),
                        "rendezvous  ");
    }

    @Test
    void runsJar() {
        jar("my ring.jar", "--main-class", "models.Ring");
        String expected = Fork.of(Ring.class, "30")
                .option("seed", 9)
                .run()
                .assertSuccess()
                .stdout();

        Outcome outcome = runWithStats("--engine", "parallel", "--seed", "9", "my ring.jar", "30");

        assertThat(outcome.assertSuccess().stdout()).isEqualTo(expected);
        assertThat(outcome.stats().text("engine")).isEqualTo("parallel");
    }

    @Test
    void passesOnArgumentsFlagsStreamsAndExitCode() throws IOException {
        jar("my classes.jar");
        Path input = Files.writeString(folder.resolve("input"), "typed\n");
        ProcessBuilder command = command(
                "run",
                "-J-Decho=a b",
                "-J",
                "-Dexit=7",
                "--class-path",
                "my classes.jar",
                "models.Echo",
                "two words",
                "",
                "--help",
                "@input",
                "$HOME;*");

        try (var child = new Child(command.redirectInput(input.toFile()), Child.DEFAULT_DEADLINE)) {
            Outcome outcome = child.await();

            assertThat(outcome.stdout())
                    .as("%s", outcome)
                    .isEqualTo("[two words]\n[]\n[--help]\n[@input]\n[$HOME;*]\ntyped\na b\n");
            assertThat(outcome.stderr()).containsSubsequence("the model's own complaint", "no events left");
            assertThat(outcome.exitCode()).isEqualTo(7);
        }
    }

    @Test
    void summaryNamesTheLineThatRanAlone() {
        Outcome outcome = run("run", "--engine", "parallel", "-cp", MODELS, "models.Diary", "diary.txt");

        assertThat(outcome.assertSuccess().stderr())
                .containsPattern("ran alone .* at models.Diary.write\\(Diary.java:\\d+\\)");
        assertThat(folder.resolve("diary.txt")).hasContent("1.0\n2.0\n3.0\n");
    }

    @Test
    void summarySaysThatAnEventThrew() {
        Outcome outcome = run("run", "-cp", MODELS, "models.Diary", "no/such/diary.txt");

        assertThat(outcome.stderr()).containsSubsequence("UncheckedIOException", "at time 1: an exception was thrown");
        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    /** SIGTERM takes the path of Ctrl-C in a JVM, and unlike SIGINT is not ignored by jobs in the background. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void signalEndsTheModelWithASummary(boolean wholeGroup) {
        try (var child = new Child(command("run", "-cp", MODELS, "models.Endless"), Child.DEFAULT_DEADLINE)) {
            child.awaitOutput("running");
            ProcessHandle model = child.handle().children().findFirst().orElseThrow();
            child.handle().destroy();
            if (wholeGroup) {
                model.destroy();
            }
            Outcome outcome = child.await();

            assertThat(outcome.stdout()).isEqualTo("running\n");
            assertThat(outcome.stderr()).containsSubsequence("the JVM was shut down", "rendezvous");
            assertThat(outcome.exitCode()).isEqualTo(128 + 15);
            assertThat(model.isAlive()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run absent.jar          | jar absent.jar does not exist
        run plain.jar           | plain.jar has no Main-Class
        run -cp plain.jar Ghost | class Ghost is not on the class path plain.jar
        run pcz                 | 'pcz' is neither a sample
        run --workers many pcs  | bad value 'many' for --workers
        run --fast pcs          | unknown option '--fast'
        run -JXmx1g pcs         | bad value 'Xmx1g' for -J
        run pcs --workers 2     | options go before the sample's name
        run pcs cels=4          | unknown parameter 'cels'
        run pcs cells=0         | bad value '0' for cells
        """)
    void refusesInOneLine(String commandLine, String message) {
        jar("plain.jar");

        Outcome outcome = run(commandLine.split(" "));

        assertThat(outcome.stderr()).hasLineCount(1).contains(message);
        assertThat(outcome.stdout()).isEmpty();
        assertThat(outcome.exitCode()).isEqualTo(2);
    }

    @Test
    void describesItself() {
        assertThat(run("--version").assertSuccess().stdout()).matches("weft \\d+\\.\\d+\\S*\n");
        assertThat(run("list").assertSuccess().stdout()).contains("pcs: ", "cells=1024");
        assertThat(run("run", "pcs", "--help").assertSuccess().stdout()).startsWith("cells=1024");
    }

    private ProcessBuilder command(String... arguments) {
        var command = new ProcessBuilder(Project.ROOT.resolve("weft").toString());
        command.command().addAll(List.of(arguments));
        command.environment().put("JAVA_HOME", Project.JAVA_HOME.toString());
        return command.directory(folder.toFile());
    }

    private Outcome run(String... arguments) {
        try (var child = new Child(command(arguments), Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }

    private Outcome runWithStats(String... arguments) {
        ProcessBuilder command = command("run", "--stats", "my, stats.json");
        command.command().addAll(List.of(arguments));
        try (var child = new Child(command, Child.DEFAULT_DEADLINE)) {
            Outcome outcome = child.await();
            assertThat(folder.resolve("my, stats.json")).as("%s", outcome).exists();
            return child.await(folder.resolve("my, stats.json"));
        }
    }

    private void jar(String name, String... options) {
        var arguments = new ArrayList<>(
                List.of("--create", "--file", folder.resolve(name).toString()));
        arguments.addAll(List.of(options));
        arguments.addAll(List.of("-C", MODELS, "models"));
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    }
}
