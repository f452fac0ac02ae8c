package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import models.study.Clinics;
import models.study.Failures;
import models.study.Loops;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The additions for a study, and what a failure says, unwoven, on the workers and on a cluster. */
class StudyIT {
    @TempDir
    Path folder;

    private Fork writing(Fork model, String name) {
        return model.option("trace", folder.resolve(name + ".trace"))
                .option("results", folder.resolve(name + ".results"))
                .option("until", 110);
    }

    private void assertSameOutputs(Fork model, Fork variant) throws IOException {
        Outcome expected = writing(model, "oracle").unoptimised().run().assertSuccess();
        Outcome outcome = writing(variant, "variant").option("stress", 1).run().assertSuccess();
        assertThat(outcome.stdout()).isEqualTo(expected.stdout());
        assertThat(outcome.stats().count("rollbacks")).isPositive();
        assertThat(outcome.stats().text("seedUsed")).isEqualTo("true");
        assertThat(outcome.stderr()).contains("stopped at time 110.0");
        assertThat(Files.readAllLines(folder.resolve("variant.trace")))
                .hasSize(1 + (int) expected.stats().count("committedEvents"))
                .isEqualTo(Files.readAllLines(folder.resolve("oracle.trace")));
        assertThat(folder.resolve("variant.results"))
                .hasSameTextualContentAs(folder.resolve("oracle.results"))
                .content()
                .startsWith("seed,status,last share,work\r\n1,ok,");
    }

    @Test
    void namesStepsTracesAndResultsAreTheSameOnTheWorkers() throws IOException {
        Fork model = Fork.of(Clinics.class, "visits");
        Path report = folder.resolve("report.html");
        assertSameOutputs(model, model.parallel(3).unoptimised().option("report", report));
        assertThat(report).content().contains("'clinic &lt;").doesNotContain("clinic <");
    }

    @Test
    void andOnACluster() throws IOException {
        Fork model = Fork.of(Clinics.class);
        assertSameOutputs(model, model.onNodes(2));
    }

    private static String marked(String mark) throws IOException {
        List<String> lines =
                Files.readAllLines(Project.ROOT.resolve("it-tests/src/test/java/models/study/Failures.java"));
        int index = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).endsWith("// " + mark))
                .findFirst()
                .orElseThrow();
        return "models.study.Failures" + (mark.equals("8") ? ".main" : "$Ward.start") + "(Failures.java:" + (index + 1)
                + ")";
    }

    private static void assertSaysWhere(Outcome outcome, String second) throws IOException {
        String bed = "weft: java.lang.IllegalStateException at time ";
        String crash = "weft: java.lang.UnsupportedOperationException at time ";
        String east = " in process 'east' (models.study.Failures$Ward), from an ";
        String own = east + "event that it scheduled";
        assertThat(outcome.stderr().lines().filter(line -> line.startsWith("weft: java.")))
                .containsExactly(
                        bed
                                + "1.0 in process 'west' (models.study.Failures$Ward), from an event that process 'east' scheduled at "
                                + marked("1"),
                        bed + "2.0" + own + " at " + second,
                        bed + "3.0" + own + ", probably at " + marked("3"),
                        crash + "4.0" + own + ", probably at " + marked("4"),
                        bed + "5.0" + own + " at " + marked("5"),
                        bed + "6.0" + own + ", with an action made at " + marked("6"),
                        crash + "7.0" + east + "onCommit effect",
                        bed + "8.0" + east + "event that was scheduled outside events at " + marked("8"));
    }

    @Test
    void aFailureSaysWhereAndStaysAsItIs() throws IOException {
        Oracle oracle = Oracle.of(Fork.of(Failures.class).unoptimised());
        assertThat(oracle.expected().stdout())
                .startsWith(
                        "java.lang.IllegalStateException: no bed java.lang.ArithmeticException 0 models.study.Failures$Ward.fail(");
        assertSaysWhere(oracle.assertSameUnderStress(2, 1), marked("2"));
        assertThat(oracle.expected().stderr())
                .contains("scheduled at " + marked("1") + System.lineSeparator())
                .containsPattern("at time 2.0 .*" + Pattern.quote(marked("never") + " or " + marked("2")));
    }

    @Test
    void aSeedThatIsSharedByMistakeIsNamedOnce() {
        Outcome careless = Fork.of(Loops.class, "careless").unoptimised().run().assertSuccess();
        assertThat(careless.stderr()).hasLineCount(1).contains("share the seed 1", "Simulation.builder().seed(");
        assertThat(careless.stats().text("seedUsed")).isEqualTo("true");
        Outcome harmless = Fork.of(Loops.class).unoptimised().run().assertSuccess();
        assertThat(harmless.stderr()).isEmpty();
        assertThat(harmless.stats().text("seedUsed")).isEqualTo("false");
    }
}
