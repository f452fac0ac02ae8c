package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import models.Ring;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout into a path with spaces, and started through links. */
class ArchiveIT {
    private static final String NAME = "weft-" + Project.VERSION;
    private static final Path BUILT = Project.ROOT.resolve("dist/target");

    @TempDir
    static Path folder;

    private static Path home;
    private static Path work;

    @BeforeAll
    static void unpack() throws IOException {
        work = Files.createDirectory(folder.resolve("my work"));
        Path tools = Files.createDirectory(folder.resolve("my tools"));
        run("tar", "-xzpf", BUILT.resolve(NAME + ".tar.gz"), "-C", tools).assertSuccess();
        home = tools.resolve(NAME);
        Files.createSymbolicLink(folder.resolve("current bin"), home.resolve("bin"));
        Files.createSymbolicLink(work.resolve("weft"), Path.of("../current bin/weft"));
    }

    @Test
    void runsASampleAsTheCheckoutDoes() {
        Outcome expected = run(Project.ROOT.resolve("weft"), "run", "--unwoven", "robots", "hours=1");

        Outcome outcome = run("./weft", "run", "--engine", "parallel", "robots", "hours=1");

        assertThat(outcome.assertSuccess().stdout()).startsWith("Robots").isEqualTo(expected.stdout());
        assertThat(outcome.stderr()).contains("engine      parallel");
    }

    @Test
    void hasTheJavadocOfTheApiAndTheToolkit() {
        assertThat(home.resolve("javadoc/api/dev/weft/Simulation.html")).isNotEmptyFile();
        assertThat(home.resolve("javadoc/toolkit/dev/weft/toolkit/agents/Region.html"))
                .isNotEmptyFile();
    }

    @Test
    void runsAUsersJar() {
        Jars.tool("jar", "-cfe", work.resolve("my ring.jar"), "models.Ring", "-C", Jars.of(Ring.class), "models");
        Outcome expected = Fork.of(Ring.class, "30").run().assertSuccess();

        Outcome outcome = run(home.resolve("bin/weft"), "run", "--engine", "parallel", "my ring.jar", "30");

        assertThat(outcome.assertSuccess().stdout()).isEqualTo(expected.stdout());
        assertThat(outcome.stderr()).contains("engine      parallel");
    }

    @Test
    void aCopyOfTheScriptSaysWhatIsMissing() throws IOException {
        Path copy = Files.copy(home.resolve("bin/weft"), work.resolve("copy"), StandardCopyOption.COPY_ATTRIBUTES);

        Outcome outcome = run(copy, "list");

        assertThat(outcome.stderr()).hasLineCount(1).contains("weft-cli.jar is missing");
        assertThat(outcome.exitCode()).isEqualTo(1);
    }

    @Test
    void holdsTheNoticesOfAllItsJars() throws IOException {
        assertThat(home.resolve("LICENSE")).content().contains("Apache License", "Version 2.0");
        assertThat(home.resolve("NOTICE")).hasSameBinaryContentAs(Project.ROOT.resolve("NOTICE"));
        assertThat(files(home.resolve("licenses"))).isNotEmpty();
        for (Path jar : files(home.resolve("lib"))) {
            try (FileSystem contents = FileSystems.newFileSystem(jar)) {
                for (Path notice : files(contents.getPath("/"))) {
                    if (notice.startsWith("/META-INF/licenses")) {
                        assertThat(home.resolve("licenses/" + notice.getFileName()))
                                .hasBinaryContent(Files.readAllBytes(notice));
                    }
                }
            }
        }
    }

    @Test
    void theZipHoldsTheSameFilesAndModes() throws IOException {
        try (FileSystem zip =
                FileSystems.newFileSystem(BUILT.resolve(NAME + ".zip"), Map.of("enablePosixFileAttributes", true))) {
            assertThat(files(zip.getPath(NAME))).hasSameSizeAs(files(home));
            for (Path file : files(home)) {
                Path zipped = zip.getPath(NAME, home.relativize(file).toString());
                assertThat(Files.mismatch(zipped, file)).as("%s", file).isEqualTo(-1);
                assertThat(Files.getPosixFilePermissions(zipped)).isEqualTo(Files.getPosixFilePermissions(file));
            }
        }
    }

    private static List<Path> files(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static Outcome run(Object... words) {
        var command = new ProcessBuilder(Stream.of(words).map(String::valueOf).toList());
        command.environment().put("JAVA_HOME", Project.JAVA_HOME.toString());
        try (var child = new Child(command.directory(work.toFile()), Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }
}
