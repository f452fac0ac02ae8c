package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import models.report.Talker;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The progress line, on a pseudo-terminal that util-linux's {@code script} provides. */
class ProgressIT {
    @TempDir
    Path folder;

    private Path signal;

    @BeforeEach
    void needScript() {
        assumeTrue(
                System.getProperty("os.name").equals("Linux") && Files.isExecutable(Path.of("/usr/bin/script")),
                "util-linux's script is needed for a terminal");
        signal = folder.resolve("stop");
    }

    private Fork talker(String kind) {
        return Fork.of(Talker.class, signal.toString(), kind);
    }

    /** Returns all that reached the terminal. The model stops once each of {@code awaited} has. */
    private String onTerminal(int columns, List<String> words, String redirection, String... awaited)
            throws IOException {
        String command = words.stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        ProcessBuilder script = new ProcessBuilder(
                "/usr/bin/script", "-qec", "stty rows 24 cols " + columns + "; " + command + redirection, "/dev/null");
        script.environment().put("SHELL", "/bin/sh");
        try (Child child = new Child(script, Child.DEFAULT_DEADLINE)) {
            for (String text : awaited) {
                child.awaitOutput(text);
            }
            Files.createFile(signal);
            return child.await().assertSuccess().stdout();
        }
    }

    /** Returns the rows that a terminal of this width is left with. Like a real one, it wraps only for a further character. */
    private static List<String> screen(String output, int columns) {
        List<StringBuilder> rows = new ArrayList<>(List.of(new StringBuilder(" ".repeat(columns))));
        int column = 0;
        for (char c : output.toCharArray()) {
            if (c == '\n' || (c != '\r' && column == columns)) {
                rows.add(new StringBuilder(" ".repeat(columns)));
                column = 0;
            }
            if (c == '\r') {
                column = 0;
            } else if (c != '\n') {
                rows.get(rows.size() - 1).setCharAt(column++, c);
            }
        }
        return rows.stream().map(row -> row.toString().stripTrailing()).toList();
    }

    /** Asserts that the rows start with all the model's lines, and returns the rest. */
    private static List<String> assertIntact(List<String> screen) {
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < screen.size(); i++) {
            // A stream that was taken before the first simulation erases nothing, and starts below the progress line.
            boolean passedBy = screen.get(i).matches("(weft: )?time [\\d.]+( \\| .*)?")
                    && Integer.parseInt(screen.get(i + 1).substring("line ".length())) % 8 == 1;
            if (!passedBy && !screen.get(i).startsWith("weft: an event reads the wall clock")) {
                rows.add(screen.get(i));
            }
        }
        int said = (int) rows.stream().filter(row -> row.startsWith("line")).count();
        assertThat(rows.subList(0, said))
                .isEqualTo(IntStream.range(0, said).mapToObj(n -> "line " + n).toList());
        assertThat(rows.get(said)).isEqualTo("said " + said);
        return rows.subList(said + 1, rows.size());
    }

    @Test
    void theCommandShowsItAndLeavesOutputAndSummaryIntact() throws IOException {
        List<String> command = List.of(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-jar",
                Project.CLI_JAR.toString(),
                "run",
                "--engine=parallel",
                "--workers=2",
                "--class-path",
                Jars.of(Talker.class).toString(),
                Talker.class.getName(),
                signal.toString(),
                "bounded");
        String output = onTerminal(200, command, "", " left | ", "line 19");

        assertThat(output)
                .containsPattern(
                        "\rweft: time \\d+ \\| \\d+% \\| [^|]+ left \\| [\\d.]+ events/s \\| efficiency \\d+% ");
        List<String> rest = assertIntact(screen(output, 200));
        assertThat(rest.get(0)).startsWith("weft: the run ended");
        assertThat(rest).noneMatch(row -> row.contains("events/s"));
    }

    @Test
    void anUnwovenRunWithNoEndFitsANarrowTerminal() throws IOException {
        String output = onTerminal(28, talker("open").command(), "", "events/s", "line 19");

        assertThat(output).containsPattern("time \\d+ \\| [\\d.]+ events/s").doesNotContain("%", "left");
        assertThat(assertIntact(screen(output, 28))).containsExactly("");
    }

    @Test
    void itIsShownWhenOnlyStandardOutputIsPiped() throws IOException {
        Path file = folder.resolve("output");
        String output = onTerminal(80, talker("bounded").command(), " | cat > '" + file + "'", "events/s");

        assertThat(screen(output, 80)).allMatch(row -> row.matches("(line \\d+)?"));
        assertThat(Files.readString(file)).matches("(line \\d+\n)+said \\d+\n");
    }

    @Test
    void itIsNotShownWhenStandardErrorIsPiped() throws IOException {
        // Both reach the terminal in the end, and line 19 comes after more than two seconds.
        String output = onTerminal(80, talker("bounded").command(), " 2>&1 >/dev/tty | cat", "line 19");

        assertThat(output).contains("line 16").doesNotContain("time", "events/s", "  ");
    }
}
