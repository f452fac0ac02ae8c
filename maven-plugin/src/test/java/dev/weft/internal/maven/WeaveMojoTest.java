package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.hooks.Stored;
import dev.weft.internal.link.StoredLinker;
import dev.weft.internal.stored.ClassFiles;
import dev.weft.internal.stored.Imprint;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the goal makes of a folder and its dependencies. The classes in both were stored in format 1. */
class WeaveMojoTest {
    private static final Path FORMAT_1 = Path.of("../it-tests/src/test/resources/stored/format-1.jar");
    private static final String NODE = "models/stored/Edges$Node";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path output;

    @Test
    void weavesItsOwnFolderAgain() throws Exception {
        var files = new ClassFiles(output);
        unpack("");
        Imprint before = files.imprint(NODE);

        weave(List.of());

        assertThat(before.format()).isEqualTo(1);
        assertThat(files.imprint(NODE).original()).isEqualTo(before.original());
        assertThat(files.indexed()).hasSize(8).isEqualTo(files.names());
        for (String name : files.names()) {
            assertThat(files.imprint(name).format()).as(name).isEqualTo(Imprint.FORMAT);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void warnsOfADependency() throws Exception {
        unpack("Edges$Base.class");

        weave(List.of(), artifact("old", FORMAT_1));

        assertThat(new ClassFiles(output).names()).containsExactly("models/stored/Edges$Base");
        assertThat(warnings).singleElement().asString().contains("format-1.jar", "one thread", "rebuild");
    }

    @Test
    void weavesALibraryAgain() throws Exception {
        unpack("Edges$Base.class");

        weave(List.of("com.example:old"), artifact("old", FORMAT_1));

        assertThat(new ClassFiles(output).imprint(NODE).format()).isEqualTo(Imprint.FORMAT);
        assertThat(warnings).isEmpty();
    }

    @Test
    void leavesAMultiReleaseLibraryAlone(@TempDir Path folder) throws Exception {
        Path jar = Files.copy(FORMAT_1, folder.resolve("library.jar"));
        try (var files = FileSystems.newFileSystem(jar)) {
            Files.writeString(files.getPath("META-INF/MANIFEST.MF"), "Manifest-Version: 1.0\nMulti-Release: true\n");
            Path variant = files.getPath("META-INF/versions/11/" + NODE + ".class");
            Files.createDirectories(variant.getParent());
            Files.copy(files.getPath(NODE + ".class"), variant);
        }
        unpack("Edges$Base.class");

        weave(List.of("com.example:old"), artifact("old", jar));

        assertThat(new ClassFiles(output).names()).containsExactly("models/stored/Edges$Base");
        assertThat(warnings).anyMatch(warning -> warning.contains("com.example:old is left unwoven"));
    }

    @Test
    void copiesNoClassThatAnEarlierDependencyHides(@TempDir Path folder) throws Exception {
        unpack("Edges$Base.class");

        weave(
                List.of("com.example:second"),
                artifact("first", FORMAT_1),
                artifact("second", Files.copy(FORMAT_1, folder.resolve("second.jar"))));

        assertThat(new ClassFiles(output).names()).containsExactly("models/stored/Edges$Base");
    }

    @Test
    void weavesAlikeInAnotherJvm(@TempDir Path copy) throws Exception {
        unpack("");
        weave(List.of());
        byte[] here = new ClassFiles(output).read(NODE);
        output = copy;
        unpack("");
        List<Path> classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
        String java = Path.of(System.getProperty("java.home"), "bin/java").toString();
        var weft = List.of(new WeavingJob.Dependency("runtime", locationOf(Stored.class), false));

        ForkedWeaving.run(java, classPath, copy, weft, log());

        assertThat(new ClassFiles(copy).read(NODE)).isEqualTo(here);
        assertThat(warnings).singleElement().asString().contains("needs dev.weft:weft-instrumenter");
        assertThatThrownBy(() -> ForkedWeaving.run(java, classPath, copy, List.of(), log()))
                .hasMessageContaining("woven classes need Weft");
    }

    private static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private SystemStreamLog log() {
        return new SystemStreamLog() {
            @Override
            public void warn(CharSequence warning) {
                warnings.add(warning.toString());
            }
        };
    }

    private void unpack(String suffix) throws IOException {
        try (var jar = FileSystems.newFileSystem(FORMAT_1);
                var files = Files.walk(jar.getPath("/"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (file.toString().endsWith(suffix)) {
                    Path copy = output.resolve(file.toString().substring(1));
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                }
            }
        }
    }

    private void weave(List<String> libraries, Artifact... dependencies) throws Exception {
        Set<Artifact> artifacts = new LinkedHashSet<>(List.of(dependencies));
        for (Class<?> type : List.of(Stored.class, StoredLinker.class)) {
            artifacts.add(artifact(type.getSimpleName(), locationOf(type)));
        }
        var mojo = new WeaveMojo();
        mojo.project = new MavenProject();
        mojo.project.setArtifacts(artifacts);
        mojo.classesDirectory = output.toFile();
        mojo.libraries = libraries;
        mojo.setLog(log());
        mojo.execute();
    }

    private static Artifact artifact(String id, Path file) {
        var handler = new DefaultArtifactHandler("jar");
        handler.setAddedToClasspath(true);
        var artifact = new DefaultArtifact("com.example", id, "1", "compile", "jar", null, handler);
        artifact.setFile(file.toFile());
        return artifact;
    }
}
