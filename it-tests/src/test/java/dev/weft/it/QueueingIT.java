package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import models.Workshops;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The toolkit's resources, stores and trace. The model prints its trace, so that is compared too. */
class QueueingIT {
    @TempDir
    Path folder;

    @Test
    void aNetworkThatSendsJobsNeedsNoRendezvous() {
        Stats stats = stressed("messages");
        assertNoneAlone(stats);
        assertThat(stats.count("rendezvous")).isZero();
    }

    @Test
    void processesUseEachOthersResourcesAndStoresInPlace() {
        Stats stats = stressed("in-place");
        assertNoneAlone(stats);
        assertThat(stats.count("rendezvous")).isPositive();
    }

    @Test
    void allProcessesUseAResourceInAStaticField() {
        Stats stats = stressed("static");
        assertThat(stats.count("exclusiveEvents"))
                .as("%s", stats.slowPaths())
                .isLessThan(stats.count("committedEvents") / 100);
    }

    @Test
    void theManualsExamplePrintsWhatItSays() throws IOException {
        String manual = Files.readString(Project.ROOT.resolve("docs/queueing.md"));
        Path source = Files.writeString(folder.resolve("Bank.java"), block(manual, "java"));
        String classPath = Project.AGENT_JAR + File.pathSeparator + Project.TOOLKIT_JAR;
        SourceCompiler.JAVAC.run("-proc:none", "-cp", classPath, "-d", folder.toString(), source.toString());

        Outcome outcome =
                Oracle.of(Fork.of("Bank", traceFile()).classPath(folder)).assertSameOn(2);
        assertThat(outcome.stdout()).isEqualToNormalizingNewlines(block(manual, "text"));
    }

    private static String block(String manual, String language) {
        int start = manual.indexOf('\n', manual.indexOf("```" + language)) + 1;
        return manual.substring(start, manual.indexOf("```", start));
    }

    private String traceFile() {
        return folder.resolve("trace.csv").toString();
    }

    private Stats stressed(String way) {
        Oracle oracle = Oracle.of(Fork.of(Workshops.class, traceFile(), way));
        assertThat(oracle.expected().stdout())
                .contains(",starts,", ",reneges,", ",leaves,", ",0,,opens,", ",0,,rests,", ",is observed,")
                .startsWith("a duration must be finite")
                .endsWith("300,0,,fails,\r\n");
        return oracle.assertSameUnderStress(3, 1).stats();
    }

    private static void assertNoneAlone(Stats stats) {
        assertThat(stats.slowPaths()).isEmpty();
        assertThat(stats.count("exclusiveEvents")).isZero();
        assertThat(stats.notes()).isEmpty();
    }
}
