package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import models.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code weft run --replications}, with a command that takes the machine to have two cores. */
class ReplicationsIT {
    private static final String HEADER = "seed,status,latest,effect,events,'=statics,";

    @TempDir
    Path folder;

    @Test
    void eachReplicationIsItsSeedAloneHoweverItRuns() throws IOException {
        Outcome study = run("--replications 3 --seed 5", "").assertSuccess();
        Outcome stressed = run("--replications 3 --seed 5 --workers 2 --stress 1 --stats run.json", "");
        Outcome alone =
                run("--seed 6 --engine sequential --results alone.csv", "").assertSuccess();

        assertThat(study.stdout())
                .matches("begin 5\nend 5 .*\nbegin 6\nend 6 .*\nbegin 7\nend 7 .*\n")
                .contains(alone.stdout())
                .isEqualTo(stressed.assertSuccess().stdout());
        assertThat(lines("weft-results.csv"))
                .hasSize(4)
                .startsWith(HEADER + "hook,even")
                .isEqualTo(lines("weft-results-2.csv"));
        assertThat(lines("weft-results.csv").get(2).split(",", -1))
                .containsExactlyInAnyOrder(lines("alone.csv").get(1).split(",", -1));
        assertThat(study.stderr())
                .contains("3 of 3 replications succeeded", "3 on one core", "results     weft-results.csv")
                .containsPattern("=statics +3 +-1 +-1 to -1\n")
                .containsPattern("even +1 +6 +needs two values\n");
        assertThat(stressed.stderr()).contains("3 on 2 workers");
        for (int seed = 5; seed <= 7; seed++) {
            Stats stats =
                    new Outcome("", 0, "", "", Files.readString(folder.resolve("run-seed" + seed + ".json"))).stats();
            assertThat(stats.undoneEvents()).isPositive();
            assertThat(lines("weft-results.csv").get(seed - 4)).contains("," + stats.count("committedEvents") + ",");
        }
    }

    @Test
    void onlyCommittedEventsRecordAndNoneRunsAlone() {
        Outcome outcome = run("--workers 2 --stress 2", "").assertSuccess();
        long events = Long.parseLong(find("\n  events +(\\d+)\n", outcome));

        assertThat(Long.parseLong(find("\\((\\S+) undone", outcome).replace(",", "")))
                .isPositive();
        assertThat(outcome.stderr())
                .containsPattern("latest .* the last of " + events + "\n")
                .doesNotContain("ran alone");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void failuresAreNamedAndLoseNothingElse() throws IOException {
        Outcome outcome = run("--replications 4 --unwoven --results my.csv", "throw=2 halt=3");
        String cause = "exit code 1: java.lang.IllegalStateException: unlucky, 2";

        assertThat(outcome.exitCode()).as("%s", outcome).isEqualTo(5);
        assertThat(outcome.stderr())
                .containsSubsequence("at models.Trials.main", "2 of 4 replications succeeded", "seed 2: " + cause)
                .contains("seed 3: its JVM ended before it had written the results")
                .containsPattern("events +2 +[\\d.]+ ");
        assertThat(lines("my.csv"))
                .map(line -> line.replaceFirst("(ok|\"),.*", "$1"))
                .containsSubsequence("1,ok", "2,\"failed: " + cause + "\"", "4,ok");

        var repeat =
                new ProcessBuilder("sh", "-c", "\"$0\"/" + find("repeat it +(.*)", outcome), Project.ROOT.toString());
        try (var child = new Child(repeat, Child.DEFAULT_DEADLINE)) {
            assertThat(child.await().stderr()).contains("unlucky, 2");
        }
    }

    /** SIGTERM takes the path of Ctrl-C in a JVM. A terminal signals the children too, and they may end first. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(120)
    void aSignalKeepsWhatFinishedAndLeavesNoChild(boolean wholeGroup) throws IOException, InterruptedException {
        try (var child = start(List.of(), "--replications 9 --unwoven", "hang=2 hang=4")) {
            child.awaitOutput("end 1");
            while (lines("weft-results.csv").size() < 3
                    || child.handle().children().count() < 2) {
                assertThat(child.handle().isAlive()).isTrue();
                Thread.sleep(20);
            }
            List<ProcessHandle> models = child.handle().children().toList();
            child.handle().destroy();
            if (wholeGroup) {
                models.forEach(ProcessHandle::destroy);
            }
            Outcome outcome = child.await();

            assertThat(outcome.exitCode()).isEqualTo(128 + 15);
            assertThat(models).noneMatch(ProcessHandle::isAlive);
            assertThat(outcome.stdout()).matches("begin 1\nend 1 .*\nbegin 3\nend 3 .*\n");
            assertThat(outcome.stderr())
                    .contains("2 of 9 replications succeeded", "unfinished  7, the first with seed 2")
                    .doesNotContain("failed");
            assertThat(lines("weft-results.csv"))
                    .map(line -> line.substring(0, 4))
                    .containsExactly("seed", "1,ok", "3,ok");
        }
    }

    /** The budget holds two JVMs that have not started, and none that has touched its heap. Neither ends beside the other. */
    @Test
    void aReplicationGivesWayWhenMemoryIsShort() throws IOException {
        String flags = "--replications 2 --unwoven -J-Xms256m -J-XX:+AlwaysPreTouch";
        try (var child = start(List.of("-Ddev.weft.memory=200000000"), flags, "alone")) {
            Outcome outcome = child.await().assertSuccess();

            assertThat(outcome.stderr()).containsOnlyOnce("memory is short, so seed 2 is stopped and will start again");
            assertThat(outcome.stdout()).matches("begin 1\nend 1 .*\nbegin 2\nend 2 .*\n");
            assertThat(lines("weft-results.csv")).hasSize(3);
        }
    }

    @Test
    void aFileWithContentIsRefusedBeforeAnythingRuns() throws IOException {
        Path earlier = Files.writeString(folder.resolve("my.csv"), "precious");

        Outcome outcome = run("--replications 2 --results my.csv", "");

        assertThat(outcome.stderr())
                .isEqualTo("weft: --results my.csv exists already: remove it, or name another file\n");
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(earlier).hasContent("precious");
    }

    @Test
    void aBadParameterEndsTheStudyEarly() {
        try (var child = weft(List.of(), List.of("run", "--unwoven", "--replications", "1000", "pcs", "cels=4"))) {
            Outcome outcome = child.await();

            assertThat(outcome.stderr())
                    .contains("seed 1 failed: exit code 2: unknown parameter 'cels'", "given up")
                    .doesNotContain("seed 5");
            assertThat(outcome.exitCode()).isEqualTo(2);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void verifyComparesResults() {
        String models = Jars.of(Trials.class).toString();
        try (var child = weft(List.of(), List.of("verify", "-cp", models, Trials.class.getName(), "clock"))) {
            Outcome outcome = child.await();

            assertThat(outcome.stdout())
                    .contains("the model is not repeatable")
                    .containsPattern("result +began: .* against ");
            assertThat(outcome.exitCode()).isEqualTo(3);
        }
    }

    private static String find(String pattern, Outcome outcome) {
        return Pattern.compile(pattern)
                .matcher(outcome.stderr())
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + pattern + " in " + outcome))
                .group(1);
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    private Outcome run(String flags, String faults) {
        try (var child = start(List.of(), flags, faults)) {
            return child.await();
        }
    }

    private Child start(List<String> jvmFlags, String flags, String faults) {
        var words = new ArrayList<>(List.of(("run " + flags).split(" ")));
        words.addAll(List.of("-cp", Jars.of(Trials.class).toString(), Trials.class.getName()));
        words.addAll(List.of(faults.split(" ")));
        return weft(jvmFlags, words);
    }

    private Child weft(List<String> jvmFlags, List<String> words) {
        var command = new ProcessBuilder(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-XX:ActiveProcessorCount=2",
                "-XX:TieredStopAtLevel=1");
        command.command().addAll(jvmFlags);
        command.command().addAll(List.of("-jar", Project.CLI_JAR.toString()));
        command.command().addAll(words);
        return new Child(command.directory(folder.toFile()), Child.DEFAULT_DEADLINE);
    }
}
