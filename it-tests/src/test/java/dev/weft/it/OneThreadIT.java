package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.Locale;
import models.Diary;
import models.report.Town;
import models.report.Watched;
import models.tiers.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stats file, the summary and the report say how many events ran on one thread, and why. */
class OneThreadIT {
    private static final Fork TOWN = Fork.of(Town.class, "none", "8", "100");

    @TempDir
    private Path folder;

    @Test
    void aRunWithNoSecondThreadHasOneReasonForAll() {
        assertAll(TOWN, "unwoven");
        assertAll(TOWN.woven().option("engine", "sequential"), "sequential");
        assertAll(TOWN.woven().option("workers", 1), "oneWorker");
        assertAll(TOWN.parallel(1), "oneWorker");
    }

    @Test
    void eventsThatWorkersRanAreNotCounted() {
        Stats stats =
                diary().parallel(2).option("stress", 1).run().assertSuccess().stats();

        assertThat(stats.count("committedEvents")).isEqualTo(6);
        assertThat(stats.oneThreadReasons()).containsExactly(entry("ranAlone", 3L));
        assertThat(stats.number("oneThreadShare")).isEqualTo(0.5);
    }

    @Test
    void aClusterCountsThemToo() {
        Outcome outcome = diary().onNodes(2).run().assertSuccess();

        assertThat(outcome.stats().oneThreadReasons()).containsExactly(entry("ranAlone", 3L));
        assertThat(outcome.stderr()).contains("one thread  50.0% of events: an event had to run alone");
    }

    @Test
    void aParallelRunWhoseEventsAllRanAloneSaysSo() {
        Path page = folder.resolve("run.html");
        Stats stats = Fork.of(Town.class, "numbers", "8", "100")
                .parallel(2)
                .option("report", page)
                .run()
                .assertSuccess()
                .stats();

        assertThat(stats.text("engine")).isEqualTo("parallel");
        assertThat(stats.oneThreadReasons()).containsExactly(entry("ranAlone", stats.count("committedEvents")));
        Report report = Report.read(page);
        assertThat(report.header()).contains("100% of the events ran on one thread, because an event had to run alone");
        assertThat(report.rows("one-thread"))
                .singleElement()
                .asString()
                .endsWith(String.format(Locale.ROOT, " %,d 100%%", stats.count("committedEvents")));
    }

    @Test
    void frequentObserversAreNamed() {
        Stats stats = Fork.of(Watched.class).parallel(2).run().assertSuccess().stats();

        assertThat(stats.oneThreadReasons()).containsKey("observers");
    }

    @Test
    void theRestOfARunIsBarredOnceAnEventStartsAThread() {
        Stats stats = Fork.of(Outside.class)
                .parallel(2)
                .option("stress", 1)
                .run()
                .assertSuccess()
                .stats();

        assertThat(stats.oneThreadReasons()).containsKeys("ranAlone", "barred");
        assertThat(stats.count("oneThreadEvents")).isLessThan(stats.count("committedEvents"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fails", "exits"})
    void anEventThatNeverReturnsIsCounted(String habit) {
        Stats stats = Fork.of(Town.class, habit, "8", "100")
                .parallel(2)
                .option("stress", 1)
                .run()
                .stats();

        assertThat(stats.oneThreadReasons()).containsOnlyKeys("ranAlone");
        assertThat(stats.count("oneThreadEvents")).isGreaterThanOrEqualTo(stats.count("exclusiveEvents"));
    }

    private Fork diary() {
        return Fork.of(Diary.class, folder.resolve("diary.txt").toString());
    }

    private static void assertAll(Fork model, String reason) {
        Stats stats = model.run().assertSuccess().stats();
        assertThat(stats.oneThreadReasons()).containsExactly(entry(reason, stats.count("committedEvents")));
        assertThat(stats.count("oneThreadEvents")).isEqualTo(stats.count("committedEvents"));
        assertThat(stats.number("oneThreadShare")).isEqualTo(1);
    }
}
