package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code weft} script, in a bare checkout whose Maven only copies the real jars. */
class ScriptIT {
    private static final String MAVEN = """
        #!/bin/sh
        echo "maven's chatter"
        for jar in agent/target/weft-agent.jar toolkit/target/weft-toolkit.jar \
            sample-models/target/weft-samples.jar cluster/target/weft-cluster.jar cli/target/weft-cli.jar; do
          mkdir -p "$(dirname $jar)"
          cp "$REAL_ROOT/$jar" $jar
        done
        test ! -e broken
        """;

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectory(folder.resolve("a checkout"));
        Files.copy(Project.ROOT.resolve("weft"), checkout.resolve("weft"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createFile(checkout.resolve("pom.xml"));
        for (String module :
                List.of("padding", "runtime", "instrumenter", "agent", "toolkit", "sample-models", "cli")) {
            Files.createDirectories(checkout.resolve(module + "/src/main"));
            Files.createFile(checkout.resolve(module + "/src/main/Source.java"));
        }
        Path bin = Files.createDirectory(folder.resolve("my bin"));
        assertThat(Files.writeString(bin.resolve("mvn"), MAVEN).toFile().setExecutable(true))
                .isTrue();
        Files.createSymbolicLink(bin.resolve("relative"), Path.of("../a checkout/weft"));
        Files.createSymbolicLink(folder.resolve("link"), bin.resolve("relative"));
    }

    @Test
    void buildsOnceAndKeepsStandardOutputClean() {
        Outcome first = run("run", "phold", "processes=4", "end=2").assertSuccess();
        Outcome second = run("run", "phold", "processes=4", "end=2").assertSuccess();

        assertThat(first.stderr()).contains("maven's chatter");
        assertThat(second.stderr()).doesNotContain("maven's chatter");
        assertThat(first.stdout()).startsWith("PHOLD").isEqualTo(second.stdout());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pom.xml",
                "padding/src/main",
                "instrumenter/src/main/Source.java",
                "sample-models/src/main",
                "cli/src/main"
            })
    void buildsAgainAfterAChange(String source) throws IOException {
        run("--version").assertSuccess();
        Files.setLastModifiedTime(
                checkout.resolve(source), FileTime.from(Instant.now().plus(Duration.ofMinutes(1))));

        assertThat(run("--version").assertSuccess().stderr()).contains("maven's chatter");
    }

    @Test
    void doesNotBuildAgainForAJarThatMavenLeftAsItWas() throws IOException {
        run("--version").assertSuccess();
        Files.setLastModifiedTime(checkout.resolve("sample-models/target/weft-samples.jar"), FileTime.fromMillis(0));

        assertThat(run("--version").assertSuccess().stderr()).isEmpty();
    }

    @Test
    void failedBuildIsNotTakenForAGoodOne() throws IOException {
        Files.createFile(checkout.resolve("broken"));

        for (Outcome outcome : List.of(run("--version"), run("--version"))) {
            assertThat(outcome.stderr()).endsWith("weft: the build failed\n");
            assertThat(outcome.stdout()).isEmpty();
            assertThat(outcome.exitCode()).isEqualTo(1);
        }
    }

    @Test
    void refusesJavaHomeWithoutJava() {
        Outcome outcome = runOn(folder, "--version");

        assertThat(outcome.stderr()).isEqualTo("weft: JAVA_HOME is " + folder + ", which has no bin/java\n");
        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    private Outcome run(String... arguments) {
        return runOn(Project.JAVA_HOME, arguments);
    }

    private Outcome runOn(Path javaHome, String... arguments) {
        var command = new ProcessBuilder(folder.resolve("link").toString()).directory(folder.toFile());
        command.command().addAll(List.of(arguments));
        command.environment().put("JAVA_HOME", javaHome.toString());
        command.environment().put("REAL_ROOT", Project.ROOT.toString());
        command.environment().put("PATH", folder.resolve("my bin") + File.pathSeparator + System.getenv("PATH"));
        try (var child = new Child(command, Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }
}
