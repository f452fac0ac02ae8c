package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows {@code docs/porting.md}. */
class PortingManualIT {
    @TempDir
    Path folder;

    @Test
    void theOriginalPrintsWhatTheManualSays() throws IOException {
        assertThat(afterSteps(0).run().assertSuccess().stdout())
                .isEqualToNormalizingNewlines(blocks("text").get(0));
    }

    @Test
    void thePortPrintsTheSameOnlyWithFirstInFirstOut() throws IOException {
        Fork port = afterSteps(1);
        String original = blocks("text").get(0);

        assertThat(Oracle.of(port.option("ties", "fifo")).assertSameOn(2).stdout())
                .isEqualToNormalizingNewlines(original);
        assertThat(port.run().assertSuccess().stdout()).doesNotContain(original.strip());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theEstimateNamesTheNextLineToChange(int steps) throws IOException {
        afterSteps(steps);

        assertThat(estimate()).contains(blocks("text").get(steps).lines().toList());
    }

    @Test
    void theLastStepRunsOnTheWorkers() throws IOException {
        Outcome outcome = Oracle.of(afterSteps(3).option("ties", "fifo")).assertSameUnderStress(2, 1);

        assertThat(outcome.stdout()).isEqualToNormalizingNewlines(blocks("text").get(3));
        assertThat(outcome.stats().count("rendezvous")).isZero();
        assertThat(outcome.stats().count("exclusiveEvents"))
                .isLessThan(outcome.stats().count("committedEvents") / 100);
    }

    private String estimate() {
        return EstimateIT.estimate("--ties", "fifo", "--class-path", folder.toString(), "Network", "300")
                .assertSuccess()
                .stdout();
    }

    private Fork afterSteps(int steps) throws IOException {
        String source = blocks("java").get(0);
        for (String step : blocks("diff").subList(0, steps)) {
            for (String hunk : step.split("\n\n")) {
                assertThat(source).containsOnlyOnce(side(hunk, "+"));
                source = source.replace(side(hunk, "+"), side(hunk, "-"));
            }
        }
        Path file = Files.writeString(folder.resolve("Network.java"), source);
        SourceCompiler.JAVAC.run(
                "-proc:none", "-cp", Project.AGENT_JAR.toString(), "-d", folder.toString(), file.toString());
        return Fork.of("Network", "300").classPath(folder);
    }

    private static String side(String hunk, String leftOut) {
        return hunk.lines()
                .filter(line -> !line.startsWith(leftOut))
                .map(line -> line.substring(1))
                .collect(Collectors.joining("\n"));
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Project.ROOT.resolve("docs/porting.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
