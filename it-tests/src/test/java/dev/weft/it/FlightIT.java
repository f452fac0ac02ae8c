package dev.weft.it;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import models.report.Recorded;
import models.report.Town;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The kernel's events in flight recordings. */
class FlightIT {
    private static final Fork MODEL = Fork.of(Town.class, "mixes", "32", "200");

    @TempDir
    Path folder;

    private static Map<String, List<RecordedEvent>> read(Path recording) throws IOException {
        return RecordingFile.readAllEvents(recording).stream()
                .filter(event -> event.getEventType().getCategoryNames().contains("Weft"))
                .collect(groupingBy(event -> event.getEventType().getName().replace("dev.weft.", "")));
    }

    @Test
    void aRecordingHoldsTheKernelsActivity() throws IOException {
        Path file = folder.resolve("run.jfr");
        Fork recorded = MODEL.parallel(2)
                .option("stress", 1)
                .jvmFlags("-Xlog:jfr+startup=off", "-XX:StartFlightRecording:filename=" + file);
        Stats stats = Oracle.of(MODEL).assertSame(recorded).stats();

        Map<String, List<RecordedEvent>> events = read(file);
        assertThat(events)
                .containsOnlyKeys("Run", "Pause", "GvtRound", "Rollback", "Rendezvous", "SavingPlan", "Placement");
        assertThat(events.get("Run")).singleElement().satisfies(run -> {
            assertThat(run.getLong("committedEvents")).isEqualTo(stats.count("committedEvents"));
            assertThat(run.getLong("undoneEvents")).isEqualTo(stats.undoneEvents());
            assertThat(run.getInt("workers")).isEqualTo(2);
            assertThat(run.getDouble("time")).isEqualTo(200);
            assertThat(run.getDuration()).isPositive();
        });
        String line = Report.townLine("mixes");
        assertThat(events.get("Pause"))
                .filteredOn(pause ->
                        pause.getString("cause").equals("writes the static field models.report.Town.nextOrder"))
                .isNotEmpty()
                .allMatch(pause -> pause.getString("where").endsWith(line) && pause.getLong("events") == 1);
        assertThat(events.get("Rollback"))
                .extracting(event -> event.getString("cause"))
                .contains("stress", "rendezvous");
        assertThat(sum(events.get("Rollback"), "weight")).isBetween(1L, stats.count("rollbacks"));
        assertThat(sum(events.get("GvtRound"), "weight")).isBetween(1L, stats.count("gvtRounds"));
        assertThat(sum(events.get("Placement"), "rebindings")).isEqualTo(stats.count("rebindings"));
        assertThat(events.get("Rendezvous").get(0).getStackTrace().getFrames())
                .anyMatch(frame -> frame.getMethod().getName().equals("mix"));
    }

    private static long sum(List<RecordedEvent> events, String field) {
        return events.stream().mapToLong(event -> event.getLong(field)).sum();
    }

    @Test
    void aRecordingThatStartsDuringARunGetsTheRest() throws IOException {
        Path file = folder.resolve("late.jfr");
        Fork.of(Recorded.class, file.toString()).parallel(2).run().assertSuccess();
        assertThat(read(file)).containsKeys("Run", "GvtRound", "Rendezvous");
    }

    @Test
    void withoutARecordingOrAReportNothingOfThemIsLoaded() throws IOException {
        Path log = folder.resolve("classes.log");
        MODEL.parallel(2)
                .option("stress", 1)
                .jvmFlags("-Xlog:class+load:file=" + log)
                .run()
                .assertSuccess();
        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains("dev.weft.internal.monitor.jfr.FlightRecording "))
                .noneMatch(line -> line.matches(
                        ".*(jdk\\.jfr|jfr\\.FlightEvents|monitor\\.(html|profile)\\.|run\\.MonitorTimer).*"));
    }
}
