package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import models.report.Steps;
import models.report.Town;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report says of real runs. How causes are ranked is tested on given figures, in the runtime. */
class ReportIT {
    private Path page;

    @BeforeEach
    void chooseFile(@TempDir Path folder) {
        page = folder.resolve("run.html");
    }

    private Report reportOf(Fork model) {
        model.option("report", page).run().assertSuccess();
        return Report.read(page);
    }

    @Test
    void theFirstFindingNamesTheStaticFieldThatEveryEventWrites() throws IOException {
        Fork model = Fork.of(Town.class, "numbers", "256", "3000").jvmFlags("-XX:ActiveProcessorCount=2");
        Oracle.of(model).assertSame(model.woven("report=" + page));

        Report report = Report.read(page);
        assertThat(report.header()).containsPattern("[01]\\.\\d of 2 cores did useful work");
        assertThat(report.findings().get(0))
                .contains("static field models.report.Town.nextOrder", "one at a time", Report.townLine("numbers"))
                .contains("Sim.nextId()");
        assertThat(report.rows("busiest")).anyMatch(row -> row.matches("Town\\$Shop \\d+ .*"));
        assertThat(report.markup())
                .doesNotContain(Project.ROOT.toString(), page.getParent().toString());
    }

    @ParameterizedTest
    @CsvSource({
        "peeks,   reach into another process to use models.report.Town$Shop.stock, true",
        "borrows, reach into another process to use models.report.Town$Shop.receipts, true",
        "phones,  sent with no delay arrive late, false",
    })
    void aCauseIsNamedWithItsLine(String habit, String cause, boolean meets) throws IOException {
        Fork model = Fork.of(Town.class, habit, "32", "300");
        Stats stats = Oracle.of(model)
                .assertSame(model.parallel(2).option("report", page))
                .stats();
        assertThat(stats.count("rollbacks")).isPositive();

        Report report = Report.read(page);
        String line = Report.townLine(habit);
        assertThat(report.rows("lines")).anyMatch(row -> row.contains(cause + " ") || row.contains(cause + ","));
        assertThat(report.rows("lines")).filteredOn(row -> row.contains(cause)).allMatch(row -> row.contains(line));
        assertThat(report.rows("meetings").stream()
                        .anyMatch(row -> row.matches("Town.Shop \\d+ and Town.Shop \\d+ .*")))
                .isEqualTo(meets);
    }

    @Test
    void anUnwovenRunIsToldHowToGoParallelEvenOnABareJvm() {
        Report report = reportOf(Fork.of(Town.class, "none", "8", "100")
                .jvmFlags("--limit-modules=java.base", "-XX:ActiveProcessorCount=4"));
        assertThat(report.header()).contains("of 4 cores", "on the sequential engine");
        assertThat(report.findings().get(0)).contains("not woven", "-javaagent:weft-agent.jar");
    }

    @ParameterizedTest
    @CsvSource({"fails, 1, an exception was thrown", "exits, 7, the JVM was shut down"})
    void isWrittenHoweverTheRunEnds(String habit, int exitCode, String ending) {
        Outcome outcome = Fork.of(Town.class, habit, "8", "100")
                .parallel(2)
                .option("report", page)
                .run();
        assertThat(outcome.exitCode()).isEqualTo(exitCode);
        assertThat(Report.read(page).header())
                .contains(ending, " ran " + outcome.stats().count("committedEvents") + " events");
    }

    @Test
    void aFileThatCannotBeWrittenDoesNotCostTheResult() {
        assumeTrue(Files.exists(Path.of("/dev/full")), "there is no device that is always full");
        Fork model = Fork.of(Town.class, "none", "8", "100");
        assertThat(Oracle.of(model)
                        .assertSame(model.option("report", "/dev/full"))
                        .stderr())
                .startsWith("weft: cannot write the report: ")
                .hasLineCount(1);
    }

    @Test
    void theLastOfManyShortRunsIsInIt() {
        assertThat(reportOf(Fork.of(Steps.class, "3000")).header()).contains("3,000 events", "last of 3,001 runs");
    }

    @Test
    void aMillionProcessesMakeASmallPage() {
        Report report = reportOf(Fork.of(Town.class, "none", "1000000", "0.01").jvmFlags("-Xmx1g"));
        assertThat(report.header()).contains("1,000,000 processes");
        assertThat(page.toFile().length()).isLessThan(500_000);
    }
}
