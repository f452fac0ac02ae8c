package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import models.Tills;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code weft sweep} and {@code weft summarize}, and what they share with replications. */
class SweepIT {
    private static final String SWEEP = "sweep --unwoven --vary price=3,1 ";

    @TempDir
    Path folder;

    @Test
    void eachRowIsItsRunAloneAndShardsAddUpToTheWhole() throws IOException {
        Files.writeString(folder.resolve("prices.csv"), "price\n3\n1\n");
        Outcome whole = run("sweep --scenarios prices.csv --replications 2 --seed 5 --results whole.csv", "")
                .assertSuccess();
        run("run --unwoven --seed 6 --results alone.csv", "price=1").assertSuccess();
        run(SWEEP + "--replications 2 --seed 5 --shard 1/2 --results 1.csv", "").assertSuccess();
        run(SWEEP + "--replications 2 --seed 5 --shard 2/2 --results 2.csv", "").assertSuccess();
        Outcome merged =
                await(weft("summarize 2.csv 1.csv --results merged.csv")).assertSuccess();

        assertThat(whole.stdout()).isEqualTo("3/5\n1/5\n3/6\n1/6\n");
        assertThat(lines("whole.csv"))
                .hasSize(5)
                .startsWith("price,seed,status,takings,weft_scenario,weft_model")
                .isEqualTo(lines("merged.csv"));
        assertThat(lines("whole.csv").get(4))
                .startsWith("1," + lines("alone.csv").get(1) + ",2,models.Tills/");
        assertThat(whole.stderr())
                .contains("2 of 4 runs done", "paired difference from price=3")
                .endsWith(merged.stdout().substring(merged.stdout().indexOf('\n')));
        assertThat(merged.stderr()).isEmpty();
    }

    @Test
    @Timeout(120)
    void resumeGoesOnAfterAKillAndRefusesAnotherStudy() throws IOException, InterruptedException {
        String sweep = SWEEP + "--resume --results r.csv --replications ";
        Path hold = Files.createFile(folder.resolve("hold2"));
        try (var child = start(sweep + 2, "")) {
            while (Files.notExists(folder.resolve("r.csv"))
                    || lines("r.csv").size() < 3
                    || child.handle().children().count() < 2) {
                assertThat(child.handle().isAlive()).isTrue();
                Thread.sleep(20);
            }
            assertThat(run(sweep + 2, "").stderr()).startsWith("weft: another sweep is writing r.csv");
            List<ProcessHandle> models = child.handle().children().toList();
            child.handle().destroyForcibly();
            models.forEach(ProcessHandle::destroyForcibly);
            assertThat(child.await().exitCode()).isEqualTo(128 + 9);
        }
        Files.delete(hold);
        List<String> finished = lines("r.csv");

        assertThat(run(sweep + 2, "fixed").stderr()).contains("cannot resume", "other fixed arguments");
        assertThat(run("sweep --vary cost=3,1 --resume --results r.csv", "").stderr())
                .contains("other parameters: price, and not cost");
        assertThat(lines("r.csv")).isEqualTo(finished);
        assertThat(run(sweep + 3, "").assertSuccess().stdout()).isEqualTo("3/2\n1/2\n3/3\n1/3\n");
        assertThat(lines("r.csv")).hasSize(7).containsAll(finished);
        assertThat(folder.toFile().list()).containsExactly("r.csv");
    }

    @Test
    void precisionAddsSeedsUntilItIsReachedOrSaysWhyNot() throws IOException {
        String sweep = "sweep --unwoven --resume --results r.csv --replications 3 --precision ";
        Outcome limited = run(sweep + "takings=12% --max-replications 4 --precision taking=1", "");
        run(sweep + "takings=12%", "").assertSuccess();
        Outcome again = run(sweep + "takings=12%", "").assertSuccess();

        assertThat(limited.exitCode()).isEqualTo(5);
        assertThat(limited.stderr())
                .contains("the limit of 4 replications came first", "no run has a result 'taking', only takings");
        assertThat(again.stdout()).isEmpty();
        String[] estimate =
                again.stderr().replaceFirst("(?s).*\n  takings +", "").strip().split(" +", -1);
        assertThat(Integer.parseInt(estimate[0]))
                .isEqualTo(lines("r.csv").size() - 1)
                .isBetween(5, 20);
        assertThat(Double.parseDouble(estimate[4]) / Double.parseDouble(estimate[1]))
                .isBetween(1.05, 1.12);
    }

    @Test
    void runsThatAreNotIndependentAreNamed() {
        assertThat(run("run --replications 2", "fixed write").assertSuccess().stderr())
                .contains("the model never used the seed:", "every seed gave the same results")
                .containsPattern("2 runs overwrote each other's \\S*shared.csv")
                .doesNotContain("own", "made no Simulation");
        assertThat(run("sweep --unwoven --replications 1", "idle")
                        .assertSuccess()
                        .stderr())
                .contains("the model made no Simulation")
                .doesNotContain("never used");
    }

    @Test
    void eachRunHasItsOwnTraceUpToTheGivenTime() throws IOException {
        run(SWEEP + "--replications 1 --until 3 --trace t.csv", "").assertSuccess();
        run("run --until 3 --trace t.csv", "price=1").assertSuccess();

        assertThat(lines("t.csv")).hasSize(4).isEqualTo(lines("t-scenario2-seed1.csv"));
        assertThat(folder.resolve("t-scenario1-seed1.csv")).isNotEmptyFile();
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    private Outcome run(String flags, String arguments) {
        return await(start(flags, arguments));
    }

    private static Outcome await(Child child) {
        try (child) {
            return child.await();
        }
    }

    private Child start(String flags, String arguments) {
        return weft(flags + " -cp MODELS " + Tills.class.getName() + " " + arguments);
    }

    private Child weft(String words) {
        var command = new ProcessBuilder(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-XX:ActiveProcessorCount=2",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Project.CLI_JAR.toString());
        for (String word : words.strip().split(" ", -1)) {
            command.command().add(word.equals("MODELS") ? Jars.of(Tills.class).toString() : word);
        }
        return new Child(command.directory(folder.toFile()), Child.DEFAULT_DEADLINE);
    }
}
