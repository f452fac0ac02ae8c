package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import models.neighbours.EarlyBird;
import models.neighbours.Exports;
import models.neighbours.Heirs;
import models.neighbours.Host;
import models.neighbours.Mocked;
import models.neighbours.Shelves;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jacoco.agent.rt.RT;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.objenesis.Objenesis;

/** The agent beside other agents, and beside libraries that look into a model's classes. */
class NeighboursIT {
    @TempDir
    private Path folder;

    @Test
    void keepsCoverageOfJacocoThatComesFirst() throws IOException {
        Fork model = Fork.of(Host.class, Shelves.class.getName());

        assertSpeculates(Oracle.of(model).assertSame(stressed(model.jvmFlags(jacoco()))));

        var coverage = new CoverageBuilder();
        try (InputStream bytes = Shelves.class.getResourceAsStream("Shelves.class")) {
            new Analyzer(executionData().getExecutionDataStore(), coverage).analyzeClass(bytes, "Shelves");
        }
        assertThat(coverage.getClasses())
                .singleElement()
                .satisfies(shelves ->
                        assertThat(shelves.getLineCounter().getCoveredRatio()).isEqualTo(1));
    }

    @Test
    void runsBesideJacocoThatComesSecond() throws IOException {
        Fork model = Fork.of(Host.class, Shelves.class.getName());

        // The fork adds Weft's agent once more at the end, which must do nothing.
        assertSpeculates(
                Oracle.of(model).assertSame(stressed(model.jvmFlags("-javaagent:" + Project.AGENT_JAR, jacoco()))));

        assertThat(executionData().getExecutionDataStore().getContents())
                .anyMatch(data -> data.getName().equals("models/neighbours/Shelves") && data.hasHits());
    }

    @Test
    void callsMocksOnceForEachCommittedEvent() {
        // Mockito adds to the boot class path, which the JVM would warn of while it shares classes.
        Fork model = Fork.of(Mocked.class)
                .classPathOf(Mockito.class)
                .classPathOf(ByteBuddy.class)
                .classPathOf(ByteBuddyAgent.class)
                .classPathOf(Objenesis.class)
                .jvmFlags("-Xshare:off", "-javaagent:" + Jars.of(Mockito.class));

        Oracle.of(model).assertSameUnderStress(2, 1);
    }

    @Test
    void runsClassThatAnEarlierAgentLoadedAlone() throws IOException {
        Fork model = Fork.of(Host.class, EarlyBird.Part.class.getName())
                .jvmFlags("-javaagent:" + Jars.agent(folder, EarlyBird.class));

        Outcome outcome = Oracle.of(model).assertSameUnderStress(2, 1);

        assertThat(AgentIT.causes(outcome)).anyMatch(cause -> cause.contains("Tally"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "gson", "jackson"})
    void writesAndReadsTheSameBytes(String format) {
        Fork model = Fork.of(Exports.class, format)
                .classPathOf(Gson.class)
                .classPathOf(ObjectMapper.class)
                .classPathOf(JsonParser.class)
                .classPathOf(JsonValue.class);
        Oracle oracle = Oracle.of(model);

        assertThat(oracle.expected().stdout()).contains(format.equals("java") ? "serialVersionUID = 7L" : "\"north\"");
        oracle.assertSame(stressed(model));
    }

    @Test
    void subclassesOfCollectionsHaveTheUnwovenStream() {
        Fork model = Fork.of(Heirs.class);
        String expected = model.run().assertSuccess().stdout();

        assertThat(model.woven().run().assertSuccess().stdout())
                .contains("Chain [2, 3, 1]")
                .isEqualTo(expected);
    }

    private static Fork stressed(Fork model) {
        return model.parallel(2).option("stress", 1);
    }

    private static void assertSpeculates(Outcome outcome) {
        Stats stats = outcome.stats();
        assertThat(stats.undoneEvents()).isPositive();
        assertThat(stats.notes()).isEmpty();
        assertThat(stats.slowPaths()).allMatch(path -> path.events() < 10);
    }

    private String jacoco() {
        return "-javaagent:" + Jars.of(RT.class) + "=destfile=" + folder.resolve("jacoco.exec");
    }

    private ExecFileLoader executionData() throws IOException {
        var loader = new ExecFileLoader();
        loader.load(folder.resolve("jacoco.exec").toFile());
        return loader;
    }
}
