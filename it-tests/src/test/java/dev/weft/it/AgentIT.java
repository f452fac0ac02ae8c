package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.Stats.SlowPath;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import models.Ring;
import models.neighbours.Host;
import models.neighbours.Reach;
import models.neighbours.TimeMachine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The agent's options and jar, and the classes that it cannot or must not weave. */
class AgentIT {
    @TempDir
    private Path folder;

    @Test
    void runsMethodPast64KilobytesAlone() throws IOException {
        Outcome outcome = Oracle.of(host(Plugin.compile(folder, 5000))).assertSameUnderStress(2, 1);

        assertThat(causes(outcome)).contains("calls plugin.Rare.work, which is too long to weave");
    }

    @Test
    void warnsOfMethodThatIsNoLongerCompiled() throws IOException {
        Outcome outcome = Oracle.of(host(Plugin.compile(folder, 640))).assertSameUnderStress(2, 1);

        assertThat(outcome.stderr()).containsOnlyOnce("weaving makes plugin.Rare.work longer than the 8,000 bytes");
    }

    @Test
    void stopsSpeculatingAtClassFromTheFuture() throws IOException {
        Path classes = Plugin.compile(folder, 1);
        Path rare = classes.resolve("plugin/Rare.class");
        byte[] bytes = Files.readAllBytes(rare);
        bytes[TimeMachine.VERSION_OFFSET] = TimeMachine.FUTURE;
        Files.write(rare, bytes);
        Fork model = host(classes).jvmFlags("-javaagent:" + Jars.agent(folder, TimeMachine.class));

        Outcome outcome = Oracle.of(model).assertSameUnderStress(2, 1);

        assertThat(outcome.stderr()).contains("sequential, because class plugin.Rare could not be woven");
    }

    @ParameterizedTest
    @CsvSource({"exclude, plugin.Ra*", "include, models.*:plugin.Part:plugin.Ta*:plugin.Base"})
    void runsUntrackedClassAlone(String key, String patterns) throws IOException {
        Fork model = host(Plugin.compile(folder, 1));

        Outcome outcome = Oracle.of(model)
                .assertSame(model.woven(key + "=" + patterns).parallel(2).option("stress", 1));

        assertThat(outcome.stats().undoneEvents()).isPositive();
        assertThat(causes(outcome).stream().filter(cause -> cause.endsWith("which is excluded")))
                .isNotEmpty()
                .allMatch(cause -> cause.startsWith("calls plugin.Rare."));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wokers=2|unknown option weft.wokers",
                "workers=0|bad value '0' for weft.workers",
                "seed=1,parallel|agent option 'parallel' has no value",
                "exclude=com/acme|bad value 'com/acme' for weft.exclude"
            })
    void refusesBadOption(String argument, String message) {
        Outcome outcome = Fork.of(Ring.class, "1").woven(argument).run();

        assertThat(outcome.stderr()).hasLineCount(1).contains(message);
        assertThat(outcome.stdout()).isEmpty();
        assertThat(outcome.exitCode()).isEqualTo(2);
    }

    @Test
    void opensNothingOfTheJdk() {
        Outcome outcome = Oracle.of(Fork.of(Reach.class)).assertSameUnderStress(2, 1);

        assertThat(outcome.stdout()).endsWith("granted: []\nlist: false\ninternal: false\n");
    }

    @Test
    void keepsLibrariesUnderItsOwnName() throws IOException {
        try (var jar = new JarFile(Project.AGENT_JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("dev/weft/"))
                    .contains("dev/weft/internal/shaded/asm/ClassReader.class");
        }
    }

    @Test
    void needsNoOtherJar() {
        var report = new StringWriter();
        var out = new PrintWriter(report, true);
        String ownClasses = "dev\\.weft\\.(?!internal\\.shaded).*";
        ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(out, out, "-verbose:class", "-include", ownClasses, Project.AGENT_JAR.toString());

        List<String> uses =
                report.toString().lines().filter(line -> line.startsWith(" ")).toList();
        assertThat(uses).anyMatch(use -> use.contains("-> dev.weft.internal.shaded.asm."));
        // Annotations are not needed to run, and javac names Opcodes in classes into which it copied its constants.
        assertThat(uses.stream()
                        .filter(use -> use.matches(".*-> (?!org.jspecify|org.objectweb.asm.Opcodes ).*not found")))
                .isEmpty();
    }

    private static Fork host(Path classes) {
        return Fork.of(Host.class, Plugin.PART).classPath(classes);
    }

    static List<String> causes(Outcome outcome) {
        return outcome.stats().slowPaths().stream().map(SlowPath::cause).toList();
    }
}
