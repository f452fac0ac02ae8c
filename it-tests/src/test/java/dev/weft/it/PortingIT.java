package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import models.porting.Arrivals;
import models.porting.Clones;
import models.porting.Streams;
import models.porting.Ties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The additions for models that come from another simulator, on the workers and on a cluster. */
class PortingIT {
    @ParameterizedTest
    @CsvSource({"1, 1, 2", "2, 3, 3", "3, 2, 4"})
    void firstInFirstOutIsTheOrderOfAClassicEventList(String seed, String longestDelay, int workers) {
        Oracle oracle =
                Oracle.of(Fork.of(Ties.class, "weft", seed, longestDelay).option("ties", "fifo"));
        assertThat(oracle.expected().stdout())
                .isEqualTo(Fork.of(Ties.class, "classic", seed, longestDelay)
                        .run()
                        .assertSuccess()
                        .stdout());
        Stats stats = oracle.assertSameUnderStress(workers, 1).stats();
        assertThat(stats.count("oneThreadEvents")).isLessThan(stats.count("committedEvents") / 20);
    }

    @Test
    void theDefaultOrderIsAnother() {
        assertThat(Oracle.of(Fork.of(Ties.class, "weft", "1", "1"))
                        .assertSameUnderStress(2, 1)
                        .stdout())
                .isNotEqualTo(Fork.of(Ties.class, "classic", "1", "1").run().stdout());
    }

    @Test
    void eventsAddProcessesOnTheWorkersAndTheRunWaitsUntilThoseAreDone() {
        Stats stats = Oracle.of(Fork.of(Arrivals.class, "1000", "8", "event"))
                .assertSameUnderStress(3, 1)
                .stats();
        assertThat(stats.slowPaths()).isEmpty();
        assertThat(stats.text("ended")).contains("done");
    }

    @Test
    void anEventThatAddsAnOlderProcessRunsAlone() {
        assertThat(Oracle.of(Fork.of(Arrivals.class, "30", "8", "set-up"))
                        .assertSameUnderStress(2, 1)
                        .stats()
                        .slowPaths())
                .anyMatch(path -> path.cause().contains("adds a process that it has not made itself"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"process", "fifo"})
    void aProcessThatNothingReachesIsCollected(String ties) {
        // They take 800 MB in all.
        Fork model = Fork.of(Arrivals.class, "50000", "4000", "event")
                .option("ties", ties)
                .jvmFlags("-Xmx64m");
        assertThat(Oracle.of(model).assertSame(model.parallel(2)).stats().count("oneThreadEvents"))
                .isLessThan(100_000);
    }

    @Test
    void theReportCountsLateProcesses(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("report.html");
        Fork.of(Arrivals.class, "200", "8", "event")
                .parallel(2)
                .option("report", page)
                .run()
                .assertSuccess();
        assertThat(Files.readString(page)).contains("804 processes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "extended"})
    void idsAndStreamsAreNoConflict(String generator) {
        Stats stats = Oracle.of(Fork.of(Streams.class, generator))
                .assertSameUnderStress(2, 1)
                .stats();
        assertThat(stats.slowPaths()).isEmpty();
        assertThat(stats.count("rendezvous")).isZero();
    }

    @Test
    void clonesOfAPrototypeRunLongMethodsOnArraysThatChangeHands() {
        Stats stats = Oracle.of(Fork.of(Clones.class).option("ties", "fifo"))
                .assertSameUnderStress(3, 1)
                .stats();
        assertThat(stats.count("oneThreadEvents")).isLessThan(stats.count("committedEvents") / 20);
    }

    @Test
    void aClusterHasIdsStreamsAndClocks() {
        Fork model = Fork.of(Streams.class);
        assertThat(Oracle.of(model)
                        .assertSame(model.onNodes(2).option("stress", 1))
                        .stats()
                        .count("rollbacks"))
                .isPositive();
    }

    @Test
    void aClusterGoesOnAloneOnceAProcessIsAddedLate() {
        Fork model = Fork.of(Arrivals.class, "30", "8", "event");
        assertThat(Oracle.of(model).assertSame(model.onNodes(2)).stats().notes())
                .anyMatch(note -> note.contains("a cluster cannot place a process"));
    }

    @Test
    void aClusterRefusesTheRestByName() {
        assertThat(Fork.of(Streams.class)
                        .option("ties", "fifo")
                        .onNodes(2)
                        .run()
                        .stderr())
                .contains("weft.ties=fifo cannot be used on a cluster");
        assertThat(Fork.of(Streams.class, "plain").onNodes(2).run().stderr())
                .contains("ProcessRandom cannot be used on a cluster");
    }
}
