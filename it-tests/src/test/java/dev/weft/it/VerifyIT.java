package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import models.Ring;
import models.verify.BarrierRemover;
import models.verify.Tolls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Runs {@code ./weft verify}. */
class VerifyIT {
    private static final String MODELS = Jars.of(Tolls.class).toString();
    private static final String TOLLS = Tolls.class.getName();
    private static final String AGREE = "weft: the runs agree\n";

    @TempDir
    private Path folder;

    @Test
    void agreesOnSampleAndLeavesNoFiles() throws IOException {
        Outcome outcome =
                verify("--workers", "3", "pcs", "cells=16", "minutes=3").assertSuccess();

        assertThat(outcome.stdout())
                .contains("--workers 3")
                .containsPattern("committed, [1-9][\\d,]* undone")
                .doesNotContain("note")
                .endsWith(AGREE);
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void agreesOnJar() throws IOException {
        Path jar = folder.resolve("my tolls.jar");
        Jars.tool("jar", "--create", "--file", jar, "--main-class", TOLLS, "-C", MODELS, "models/verify");

        assertThat(verify(jar.toString(), "plain").assertSuccess().stdout())
                .doesNotContain("note")
                .endsWith(AGREE);
    }

    /** Only unwoven code takes Math.random() from no seed, so the note shows which code the reference ran. */
    @Test
    void takesTheWeavingOfThePluginBackForTheReference() throws IOException {
        Path woven = Weaving.ofModels("verify/Tolls", folder.resolve("woven"));
        Path jar = folder.resolve("tolls.jar");
        Jars.tool("jar", "--create", "--file", jar, "--main-class", TOLLS, "-C", woven, ".");

        assertThat(verify(jar.toString(), "plain").assertSuccess().stdout())
                .containsPattern("committed, [1-9][\\d,]* undone")
                .doesNotContain("note")
                .endsWith(AGREE);
        assertThat(verify(jar.toString(), "chance").assertSuccess().stdout())
                .contains("repeatable only when woven")
                .endsWith(AGREE);
    }

    @Test
    void pointsAtUntrackedWrite() throws IOException {
        String remover = "-J-javaagent:" + Jars.agent(folder, BarrierRemover.class) + "=" + Tolls.Meter.class.getName();
        String classPath = String.join(
                File.pathSeparator,
                MODELS,
                Jars.of(ClassReader.class).toString(),
                Jars.of(ClassNode.class).toString());

        Outcome outcome = verify(remover, "-cp", classPath, TOLLS, "plain");

        assertThat(outcome.stdout())
                .contains("the parallel run differs", "process     process 5 (models.verify.Tolls$Booth)")
                .contains("(Tolls.java:" + Jars.lineOf(Tolls.class, "to.schedule(") + ")")
                .containsPattern("field       models.verify.Tolls\\$Meter.ticks: \\d+ against \\d+\n");
        assertThat(outcome.exitCode()).isEqualTo(4);
    }

    @Test
    void namesFirstEventThatIsNotRepeatable() throws IOException {
        Outcome outcome = verify("-cp", MODELS, TOLLS, "clock");

        assertThat(outcome.stdout())
                .contains("the model is not repeatable", "process 5", "field       models.verify.Tolls$Booth.noise")
                .contains("(Tolls.java:" + Jars.lineOf(Tolls.class, "to.schedule(") + ")")
                .containsPattern("time        200[0-4]\\.\\d+\n")
                .doesNotContain("parallel");
        assertThat(outcome.exitCode()).isEqualTo(3);
    }

    @Test
    void namesLineOfOutputThatIsNotRepeatable() throws IOException {
        Outcome outcome = verify("-cp", MODELS, TOLLS, "prints");

        assertThat(outcome.stdout()).containsPattern("output      line 1: 'pid \\d+' against 'pid \\d+'");
        assertThat(outcome.exitCode()).isEqualTo(3);
    }

    @Test
    void ignoresFieldOnRequest() throws IOException {
        Outcome outcome = verify("--ignore", "models.verify.Tolls$Booth.noise", "-cp", MODELS, TOLLS, "clock");

        assertThat(outcome.assertSuccess().stdout()).endsWith(AGREE);
    }

    @ParameterizedTest
    @CsvSource({
        "chance, repeatable only when woven",
        "hashes, repeatable only when woven",
        "timer, static models.verify.Tolls.began is left out",
        "throws, every run ended with exit code 1"
    })
    void agreesWithNote(String oddity, String note) throws IOException {
        assertThat(verify("-cp", MODELS, TOLLS, oddity).assertSuccess().stdout())
                .contains(note)
                .endsWith(AGREE);
    }

    @Test
    void saysWhenNothingWasTested() throws IOException {
        assertThat(verify("-cp", MODELS, Ring.class.getName(), "0")
                        .assertSuccess()
                        .stdout())
                .containsPattern("note +the stressed run (undid nothing|was sequential)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nothing|neither a sample",
                "lost.jar|does not exist",
                "--workers 0 pcs|bad value '0' for --workers",
                "--engine sequential pcs|nothing to verify",
                "pcs cells=many|made no Simulation, and ended with exit code 2"
            })
    void refusesBadTarget(String wordsAndMessage) throws IOException {
        String[] parts = wordsAndMessage.split("\\|");

        Outcome outcome = verify(parts[0].split(" "));

        assertThat(outcome.stderr()).hasLineCount(1).contains(parts[1]);
        assertThat(outcome.exitCode()).isEqualTo(2);
    }

    private Outcome verify(String... arguments) throws IOException {
        var command = new ProcessBuilder(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-jar",
                Project.CLI_JAR.toString(),
                "verify",
                "-J-XX:TieredStopAtLevel=1");
        command.command().addAll(List.of(arguments));
        try (var child = new Child(command.directory(folder.toFile()), Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }
}
