package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import models.neighbours.Host;
import models.neighbours.Shelves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a model's classes reach the JVM. */
class LoadersIT {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"urls", "bytes"})
    void tracksClassesOfCustomLoader(String kind) throws IOException {
        assertTracked(
                Fork.of(Host.class, Plugin.PART, kind, Plugin.compile(folder, 1).toString()));
    }

    @Test
    void runsClassesOfIsolatedLoaderAlone() throws IOException {
        Fork model = Fork.of(
                Host.class, Plugin.PART, "isolated", Plugin.compile(folder, 1).toString());

        Outcome outcome = Oracle.of(model).assertSame(model.parallel(2).option("stress", 1));

        assertThat(AgentIT.causes(outcome)).anyMatch(cause -> cause.contains(Plugin.PART));
    }

    @Test
    void tracksSignedJar() throws IOException {
        String jar = folder.resolve("signed.jar").toString();
        String keys = folder.resolve("keys.p12").toString();
        Jars.tool("jar", "--create", "--file", jar, "-C", Plugin.compile(folder, 1), ".");
        command(
                "keytool",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-keystore",
                keys,
                "-storepass",
                "throwaway");
        command("jarsigner", "-keystore", keys, "-storepass", "throwaway", jar, "mykey");

        Outcome outcome = assertTracked(Fork.of(Host.class, Plugin.PART).classPath(Path.of(jar)));

        assertThat(outcome.stdout()).endsWith("signed: true\n");
    }

    @Test
    void seesTheVersionOfMultiReleaseJarThatRuns() throws IOException {
        Path current = Plugin.compile(folder, 1);
        Path old = folder.resolve("old");
        // Were this version consulted, writes of the two fields would count as untracked.
        Path source = Files.writeString(
                folder.resolve("Tally.java"),
                "package plugin; class Tally { final long sum = Long.parseLong(\"0\"); final int calls = (int) sum; }");
        Jars.tool("javac", "--release", 11, "-d", old, source);
        Path versioned = Files.createDirectories(current.resolve("META-INF/versions/17/plugin"));
        Files.move(current.resolve("plugin/Tally.class"), versioned.resolve("Tally.class"));
        Files.move(old.resolve("plugin/Tally.class"), current.resolve("plugin/Tally.class"));
        Files.writeString(current.resolve("META-INF/MANIFEST.MF"), "Manifest-Version: 1.0\nMulti-Release: true\n");
        // The jar tool would refuse versions that differ this much.
        Path jar = Jars.zip(current, folder.resolve("releases.jar"));

        assertTracked(Fork.of(Host.class, Plugin.PART).classPath(jar));
    }

    @Test
    void tracksNamedModule() throws IOException {
        Path module = folder.resolve("module");
        Path descriptor = Files.writeString(folder.resolve("module-info.java"), "module ring { requires dev.weft; }");
        Path host = Project.ROOT.resolve("it-tests/src/test/java/models/neighbours/Host.java");
        Jars.tool(
                "javac",
                "--release",
                17,
                "-p",
                Project.AGENT_JAR,
                "-d",
                module,
                descriptor,
                host,
                Plugin.write(folder, 1));

        assertTracked(Fork.of("--module=ring/" + Host.class.getName(), Plugin.PART)
                .jvmFlags("--module-path=" + Project.AGENT_JAR + File.pathSeparator + module));
    }

    @Test
    void tracksModuleWhileWeftIsOnTheClassPath() throws IOException {
        Path module = folder.resolve("module");
        Path descriptor = Files.writeString(folder.resolve("module-info.java"), "module parts { exports plugin; }");
        Jars.tool("javac", "--release", 17, "-d", module, descriptor, Plugin.write(folder, 1));

        assertTracked(Fork.of(Host.class, Plugin.PART).jvmFlags("--module-path=" + module, "--add-modules=parts"));
    }

    @Test
    void leavesAloneTheLibrariesOfRuntimeJarThatComesFirst() throws IOException {
        Path agrona = Jars.of(org.agrona.BitUtil.class);
        Path log = folder.resolve("classes.log");
        Fork model = Fork.of(Host.class, Shelves.class.getName())
                .classPathFirst(Project.ROOT.resolve("runtime/target/classes"), agrona)
                .jvmFlags("-Xlog:class+load:file=" + log);

        assertTracked(model);

        try (Stream<String> loaded = Files.lines(log)) {
            assertThat(loaded).anyMatch(line -> line.contains(" org.agrona."));
        }
    }

    /** Only the part's static counter and class initialisers may make events run alone. */
    private static Outcome assertTracked(Fork model) {
        Outcome outcome = Oracle.of(model).assertSameUnderStress(2, 1);
        Stats stats = outcome.stats();
        assertThat(stats.notes()).isEmpty();
        assertThat(stats.slowPaths().stream().mapToLong(Stats.SlowPath::events).sum())
                .as("the events that ran alone: %s", stats.slowPaths())
                .isLessThan(stats.count("committedEvents") / 16);
        return outcome;
    }

    private static void command(String tool, String... arguments) {
        var command =
                new ProcessBuilder(Project.JAVA_HOME.resolve("bin/" + tool).toString());
        command.command().addAll(List.of(arguments));
        try (var child = new Child(command, Child.DEFAULT_DEADLINE)) {
            child.await().assertSuccess();
        }
    }
}
