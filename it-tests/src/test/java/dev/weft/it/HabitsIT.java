package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.eventbus.EventBus;
import com.google.common.util.concurrent.internal.InternalFutureFailureAccess;
import dev.weft.toolkit.statistics.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import models.habits.Definitions;
import models.habits.Dependent;
import models.habits.Logs;
import models.habits.Sharing;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The habits of sequential code keep their parallelism, and their results. {@link GeneratedHabitsIT} has the many forms of an update. */
class HabitsIT {
    @TempDir
    Path folder;

    private static Fork sharing(String way, int end) {
        return Fork.of(Sharing.class, way, String.valueOf(end))
                .classPathOf(Tally.class)
                .classPathOf(SummaryStatistics.class);
    }

    private static Stats underStress(Fork model) {
        return Oracle.of(model).assertSameUnderStress(2, 1).stats();
    }

    private static void assertSeldomAlone(Stats stats, int eventsForEach) {
        assertThat(stats.count("oneThreadEvents"))
                .as("%s", stats.slowPaths())
                .isLessThan(stats.count("committedEvents") / eventsForEach);
    }

    @Test
    void anObjectInARegistryIsItsProcessesAndSettingsAreFree() {
        Stats stats = underStress(sharing("registry", 100));
        assertThat(stats.slowPaths()).isEmpty();
        assertThat(stats.count("rendezvous") + stats.count("deferredUpdates")).isZero();
    }

    @Test
    void theToolkitsCollectorsAndALibrarysAreUpdatedAtCommit() {
        Stats stats = underStress(sharing("collectors", 300));
        assertSeldomAlone(stats, 100);
        assertThat(stats.count("deferredUpdates")).isGreaterThan(3 * stats.count("committedEvents"));
    }

    @Test
    void aWriterOverTheConsoleIsDeferred() {
        assertThat(underStress(sharing("writer", 100)).slowPaths()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"refused, an observation cannot be NaN", "full, No space left"})
    void aDeferredCallThrowsAtItsPlaceWithItsFrames(String way, String message) {
        Outcome outcome = Oracle.of(sharing(way, 300)).assertSameUnderStress(2, 1);
        assertThat(outcome.stdout()).contains(message, "Sharing.share(Sharing.java");
        assertThat(outcome.stats().count("failedDeferrals")).isPositive();
    }

    @Test
    void theLogOfUpdatesIsBounded() {
        // They would take over 500 MB.
        Stats stats = Oracle.of(sharing("many", 1000))
                .assertSame(sharing("many", 1000).parallel(2).jvmFlags("-Xmx48m"))
                .stats();
        assertThat(stats.count("deferredUpdates")).isGreaterThan(25_000_000);
    }

    @Test
    void anotherThreadSeesOnlyWhatIsCommitted() {
        assertThat(underStress(sharing("consumer", 30)).slowPaths())
                .anyMatch(path -> path.cause().contains("another thread of the model may use"));
    }

    @ParameterizedTest
    @CsvSource({"generator, java.util.Random of another process", "counter, static field models.habits.Dependent.number"
    })
    void theBareAgentNamesTheTopCauseInOneLine(String way, String cause) {
        assertThat(Fork.of(Dependent.class, way, "30000")
                        .woven("workers=2")
                        .run()
                        .assertSuccess()
                        .stderr()
                        .lines())
                .singleElement()
                .asString()
                .contains(cause, "Dependent.start(Dependent.java:");
    }

    @ParameterizedTest
    @CsvSource({"generator, Sim.random().nextDouble()", "counter, Sim.nextId()"})
    void theReportShowsTheReplacement(String way, String code) throws IOException {
        Path page = folder.resolve("report.html");
        Fork.of(Dependent.class, way, "3000")
                .parallel(2)
                .option("report", page)
                .run()
                .assertSuccess();
        assertThat(Files.readString(page)).contains("Dependent.start(Dependent.java:", code);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "system", "logback", "appender", "log4j"})
    void logLinesAreDeferredAndNameTheirCaller(String library) {
        Fork model = Fork.of(Logs.class, library)
                .classPathOf(org.slf4j.Logger.class)
                .classPathOf(ch.qos.logback.classic.Logger.class)
                .classPathOf(ch.qos.logback.core.Appender.class)
                .classPathOf(org.apache.logging.log4j.Logger.class)
                .classPathOf(org.apache.logging.log4j.core.Logger.class);
        Outcome outcome = Oracle.of(model).assertSameUnderStress(2, 1);
        assertThat(outcome.stdout()).contains("lambda$use").doesNotContain("never");
        assertSeldomAlone(outcome.stats(), 1000);
    }

    private static Fork definitions(String code) {
        return Fork.of(Definitions.class, code)
                .classPathOf(EventBus.class)
                .classPathOf(InternalFutureFailureAccess.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hidden", "lambda"})
    void codeThatIsDefinedAtRunTimeSlowsOnlyItsEvents(String code) {
        assertSeldomAlone(underStress(definitions(code)), 50);
    }

    @Test
    void eventsPostToAnEventBusOnTheWorkers() {
        assertSeldomAlone(underStress(definitions("bus")), 1000);
    }

    @Test
    void aMethodWithNoRoomForHooksSlowsOnlyItsEvents() throws IOException {
        Path source =
                Files.writeString(folder.resolve("Long.java"), """
                package huge;
                public class Long implements java.util.function.Consumer<models.habits.Definitions> {
                    static long[] kept;
                    public void accept(models.habits.Definitions p) {
                        p.words.add(p.word++);
                        %s
                    }
                }""".formatted("kept = new long[1];".repeat(10_000)));
        SourceCompiler.JAVAC.run(
                "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString(), source.toString());
        Stats stats = underStress(definitions("huge.Long").classPath(folder));
        assertSeldomAlone(stats, 50);
        assertThat(stats.slowPaths()).anyMatch(path -> path.cause().contains("too long to weave"));
    }
}
