package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Stored;
import dev.weft.internal.link.StoredLinker;
import dev.weft.internal.stored.ClassFiles;
import dev.weft.internal.stored.Imprint;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the goal makes of classes that were stored in format 1. */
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
            Path location = Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
            artifacts.add(artifact(type.getSimpleName(), location));
        }
        var mojo = new WeaveMojo();
        mojo.project = new MavenProject();
        mojo.project.setArtifacts(artifacts);
        mojo.classesDirectory = output.toFile();
        mojo.libraries = libraries;
        mojo.setLog(new SystemStreamLog() {
            @Override
            public void warn(CharSequence warning) {
                warnings.add(warning.toString());
            }
        });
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
