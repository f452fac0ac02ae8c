package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of {@code docs/study.md} on the starter, and expects the output that the page shows. */
class StudyManualIT {
    private static final String WEFT =
            "weft() { \"$JAVA\" -XX:TieredStopAtLevel=1 -jar \"$CLI\" \"$@\"; }; exec 2>&1\n";

    @TempDir
    Path folder;

    @Test
    void theCommandsPrintWhatThePageShows() throws IOException {
        buildStarter();
        List<String> sessions = Pattern.compile("(?s)```console\n\\$ (.*?)```")
                .matcher(Files.readString(Project.ROOT.resolve("docs/study.md")))
                .results()
                .map(match -> match.group(1).replace("\\\n", ""))
                .toList();

        assertThat(sessions).hasSizeGreaterThan(3);
        for (String session : sessions) {
            List<String> lines = session.lines().toList();
            var shell = new ProcessBuilder("bash", "-c", WEFT + lines.get(0)).directory(folder.toFile());
            shell.environment()
                    .put("JAVA", Project.JAVA_HOME.resolve("bin/java").toString());
            shell.environment().put("CLI", Project.CLI_JAR.toString());
            try (var child = new Child(shell, Child.DEFAULT_DEADLINE)) {
                assertThat(child.await().assertSuccess().stdout().lines())
                        .containsSubsequence(lines.stream()
                                .skip(1)
                                .filter(line -> !line.equals("..."))
                                .toList());
            }
        }
        assertThat(folder.resolve("policies.html")).content().contains("Paired difference from policy=full");
    }

    /** In place of {@code mvn package}, which the plugin's tests run on the starter. */
    private void buildStarter() throws IOException {
        Path sources = Project.ROOT.resolve("starter/src/main/java");
        Path classes = Files.createDirectories(folder.resolve("target/classes"));
        Jars.tool(
                "javac",
                "-cp",
                Project.AGENT_JAR,
                "-d",
                classes,
                "-sourcepath",
                sources,
                sources.resolve("com/example/Clinics.java"));
        Jars.tool("jar", "cfe", folder.resolve("target/my-model.jar"), "com.example.Clinics", "-C", classes, ".");
    }
}
