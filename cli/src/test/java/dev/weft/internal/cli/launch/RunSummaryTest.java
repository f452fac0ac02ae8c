package dev.weft.internal.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunSummaryTest {
    private static final String STATS = """
        {"engine": "parallel", "workers": 2, "committedEvents": 3000000, "processedEvents": 3000001,
         "rollbacks": 1, "rendezvous": 1200, "messages": 7, "wallSeconds": 1.5, "endTime": 1800.0,
         "oneThreadEvents": 0, "oneThreadReasons": [],
         "ended": "reached the end time", "notes": ["an event reads the wall clock"],
         "slowPaths": [{"cause": "writes a file", "where": "A.a(A.java:1)", "events": 4000},
                       {"cause": "b", "where": "B", "events": 2}, {"cause": "c", "where": "C", "events": 1},
                       {"cause": "d", "where": "D", "events": 1}]}
        """;

    @Test
    void showsTotalsAndTheWorstSlowPaths() {
        assertThat(RunSummary.parse(STATS).orElseThrow().lines())
                .containsExactly(
                        "weft: the run ended at time 1800: reached the end time",
                        "  engine      parallel, 2 workers",
                        "  one thread  0% of events",
                        "  events      3,000,000 in 1.50 s",
                        "  rate        2,000,000 events a second",
                        "  efficiency  99.9% (1 undone)",
                        "  rollbacks   1",
                        "  rendezvous  1,200",
                        "  ran alone   4,000 events: writes a file, at A.a(A.java:1)",
                        "  ran alone   2 events: b, at B",
                        "  ran alone   1 event: c, at C");
    }

    @Test
    void saysThatAParallelRunWasMostlyOnOneThreadAndWhy() {
        assertThat(withOneThread(2_994_001, reason("it was faster", 2_994_000) + "," + reason("one ran alone", 1)))
                .containsExactly(
                        "  engine      parallel, 2 workers, but mostly on one thread",
                        "  one thread  99.8% of events",
                        "              99.8%: it was faster",
                        "              under 0.1%: one ran alone");
    }

    @ParameterizedTest
    @CsvSource({"1, under 0.1%, false", "1500000, 50.0%, false", "2999999, 99.9%, true", "3000000, 100%, true"})
    void givesASingleReasonInOneRowAndRoundsToNeitherNoneNorAll(long events, String share, boolean mostly) {
        assertThat(withOneThread(events, reason("why", events)))
                .containsExactly(
                        "  engine      parallel, 2 workers" + (mostly ? ", but mostly on one thread" : ""),
                        "  one thread  " + share + " of events: why");
    }

    private static String reason(String description, long events) {
        return "{\"description\": \"" + description + "\", \"events\": " + events + "}";
    }

    private static List<String> withOneThread(long events, String reasons) {
        String stats =
                STATS.replace("0, \"oneThreadReasons\": []", events + ", \"oneThreadReasons\": [" + reasons + "]");
        return RunSummary.parse(stats).orElseThrow().engineLines();
    }

    @Test
    void copesWithARunOfNoEvents() {
        String stats = STATS.replaceAll("300000.|1\\.5", "0");

        assertThat(RunSummary.parse(stats).orElseThrow().lines())
                .contains("  rate        0 events a second", "  efficiency  100.0% (0 undone)");
    }

    @Test
    void incompleteFileGivesNoSummary() {
        assertThat(RunSummary.parse("")).isEmpty();
        assertThat(RunSummary.parse("{}")).isEmpty();
        assertThat(RunSummary.parse(STATS.substring(0, 50))).isEmpty();
    }

    @Test
    void theSummaryComesFromAFileThatIsThenDeleted() throws IOException {
        Path file;
        try (var temporary = TemporaryFolder.create()) {
            var watch = new StatsWatch(temporary);
            assertThat(watch.read()).isEmpty();
            file = Files.writeString(Path.of(watch.jvmFlag().split("=", 2)[1]), STATS);
            assertThat(watch.read()).isPresent();
        }
        assertThat(file).doesNotExist();
    }

    @Test
    void saysThatARunWasApproximateAndHowBiased() {
        String stats = STATS.replace(
                "\"messages\": 7",
                "\"approximate\": true, \"rebuilds\": 1, \"deroutedEvents\": 9, \"densitySpread\": 2");
        assertThat(RunSummary.parse(stats).orElseThrow().lines())
                .contains(
                        "  approximate 1 rebuild of non-core state, 9 events de-routed",
                        "  bias        densities differed by up to 2 events");
    }
}
