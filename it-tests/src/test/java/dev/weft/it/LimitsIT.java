package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import models.cluster.Loads;
import models.limits.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are short of memory or cores, that share a JVM, or that are ended from outside. */
class LimitsIT {
    private static Fork model(String... scenarios) {
        return ScenarioRun.fork(Limits.class, scenarios);
    }

    private static Fork on(boolean parallel, Fork model) {
        return parallel ? model.parallel(2).option("stress", 1) : model;
    }

    @Test
    void aFinishedSimulationIsNotKeptByItsArrays() {
        Oracle.of(ScenarioRun.fork(Loads.class, "sharedTables").jvmFlags("-Xmx64m"))
                .assertSameUnderStress(2, 1);
    }

    @Test
    void speculationIsThrottledToFitASmallHeap() {
        Oracle.of(model("heavyEvents").jvmFlags("-Xmx32m")).assertSameUnderStress(2, 1);
    }

    /** The heap is too small to keep even 16 bytes for each event. */
    @Test
    void memoryStaysFlatOnALongRun() {
        Outcome outcome = Oracle.of(model("longRun").jvmFlags("-Xmx24m")).assertSameOn(2);
        assertThat(outcome.stats().count("committedEvents")).isGreaterThan(2_000_000);
        assertThat(outcome.stats().count("rollbacks")).isPositive();
    }

    @Test
    void workersMayOutnumberTheCores() {
        int workers = Math.min(64, 8 * Runtime.getRuntime().availableProcessors());
        Oracle.of(model("shortRun")).assertSameUnderStress(workers, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runawayEventsEndWithAMessageThatNamesTheProcess(boolean parallel) {
        Fork model = model("runaway").jvmFlags("-Xmx32m");
        Outcome outcome = (parallel ? model.parallel(2) : model).run();
        assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isEqualTo(1);
        assertThat(outcome.stderr())
                .contains("events multiply without bound")
                .containsPattern("Most were scheduled \\d+ by [^,]*Rabbit");
        assertThat(outcome.stats().text("engine")).isEqualTo(parallel ? "parallel" : "sequential");
    }

    @Test
    void simulationsInARowOrAtOnceMatchTheirSoloResults(@TempDir Path folder) {
        var unwoven = ScenarioRun.of(folder, fork -> fork, Limits.class, "inARow", "atOnce");
        var woven = ScenarioRun.of(folder, fork -> on(true, fork), Limits.class, "inARow", "atOnce");
        List<String> solo = unwoven.lines("inARow");
        assertThat(solo).hasSize(3).doesNotHaveDuplicates();
        assertThat(unwoven.lines("atOnce")).isEqualTo(solo);
        for (String scenario : List.of("inARow", "atOnce")) {
            assertThat(woven.lines(scenario)).as(scenario).isEqualTo(solo);
            assertThat(woven.stats(scenario).count("rollbacks")).as(scenario).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptStopsTheWorkersAndTheRunCanGoOn(boolean parallel) {
        Outcome outcome = on(parallel, model("interrupted")).run().assertSuccess();
        List<String> lines = Sections.of(outcome.stdout()).get("interrupted");
        int counted = lines.size() - 103;
        List<String> expected = new ArrayList<>(numbers(1, counted));
        expected.addAll(List.of("at " + counted + ", flag true", "workers left: 0"));
        expected.addAll(numbers(counted + 1, counted + 100));
        expected.add("same as an unbroken run: true");
        assertThat(lines).isEqualTo(expected);
        assertThat(outcome.stats().count("rollbacks") > 0).isEqualTo(parallel);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ctrlCLosesNoCommittedOutput(boolean parallel, @TempDir Path folder) throws IOException, InterruptedException {
        Path stats = folder.resolve("stats.json");
        Outcome outcome;
        try (Child child = on(parallel, model("endless")).option("stats", stats).start()) {
            child.awaitOutput("\n500\n");
            pressCtrlC(child);
            outcome = child.await(stats);
        }
        assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isIn(130, 143);
        assertThat(outcome.stats().text("ended")).isEqualTo("the JVM was shut down");
        assertThat(outcome.stats().count("rollbacks") > 0).isEqualTo(parallel);
        int counted = (int) outcome.stats().number("endTime");
        assertThat(Sections.of(outcome.stdout()).get("endless")).isEqualTo(numbers(1, counted));
    }

    /** A build in the background hands down an ignored SIGINT. SIGTERM then starts the same shutdown. */
    private static void pressCtrlC(Child child) throws IOException, InterruptedException {
        boolean ignored = new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() == 0;
        String command =
                "kill -" + (ignored ? "TERM " : "INT ") + child.handle().pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }

    private static List<String> numbers(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
    }
}
