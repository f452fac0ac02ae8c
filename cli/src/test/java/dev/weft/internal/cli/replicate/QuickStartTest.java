package dev.weft.internal.cli.replicate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cli.launch.ClassPath;
import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ModelTarget;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.RunKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class QuickStartTest {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    private static final String QUICK = "-XX:TieredStopAtLevel=1";

    @TempDir
    Path folder;

    @Test
    void shortRunsGetTheQuickCompilerAndThenAnArchiveThatTheJvmTakes() throws Exception {
        try (var supervisor = new Supervisor()) {
            QuickStart start = quickStart(supervisor, "-Xmx1g");
            assertThat(start.flags(key(1), 100)).isEmpty();
            start.add(outcome(1));

            assertThat(start.flags(key(2), 5)).containsExactly(QUICK);
            assertThat(supervisor.run(java(start.flags(key(2), 99)))).isZero();
            start.add(outcome(2));

            List<String> flags = start.flags(key(3), 98);
            assertThat(flags).contains(QUICK).anyMatch(flag -> flag.startsWith("-XX:SharedArchiveFile="));
            assertThat(Files.readAllLines(folder.resolve("classes"))).contains("java/lang/Object");
            assertThat(supervisor.run(java(flags))).isZero();
        }
    }

    @Test
    void aJvmThatTheUserHasTunedIsLeftAlone() throws Exception {
        try (var supervisor = new Supervisor()) {
            QuickStart start = quickStart(supervisor, "-XX:+UseZGC");
            start.add(outcome(1));

            assertThat(start.flags(key(2), 99)).isEmpty();
        }
    }

    /** With {@code -Xshare:on} a JVM fails if it cannot map its archive. */
    private ProcessBuilder java(List<String> flags) throws Exception {
        var java = new ProcessBuilder(JAVA.toString(), "-Xshare:on", "-cp", anyJar().toString());
        java.command().addAll(flags);
        java.command().add("-version");
        return java.redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
    }

    private QuickStart quickStart(Supervisor supervisor, String jvmFlag) throws Exception {
        var launcher = new Launcher(
                new Installation(JAVA, anyJar(), anyJar(), anyJar()),
                new ModelTarget("Bank", List.of(), new ClassPath(List.of()), List.of()),
                List.of(jvmFlag));
        return new QuickStart(
                new LaunchSpec(launcher, true, Map.of(), List.of()), supervisor, new TemporaryFolder(folder));
    }

    private static Path anyJar() throws Exception {
        return Path.of(CommandLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    private static RunKey key(long seed) {
        return Row.of(seed, List.of()).key();
    }

    private ReplicationOutcome outcome(long seed) {
        return new ReplicationOutcome(
                Row.of(seed, List.of()), 0, 1, 0.2, null, List.of(), "", new TemporaryFolder(folder));
    }
}
