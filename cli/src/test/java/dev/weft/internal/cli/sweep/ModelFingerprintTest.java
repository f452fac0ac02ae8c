package dev.weft.internal.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cli.launch.ClassPath;
import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ModelTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFingerprintTest {
    @TempDir
    Path folder;

    @Test
    void onlyWhatCanChangeAResultCounts() throws IOException {
        Path library = Files.createDirectory(folder.resolve("lib"));
        Files.writeString(library.resolve("Rule.class"), "first");
        Path jar = jar("a.jar", 1, 0);
        String first = of(jar, Map.of(), List.of());
        Files.writeString(library.resolve("results.csv"), "rows");

        assertThat(List.of(
                        of(jar("rebuilt.jar", 1, 999_999_999_999L), Map.of(), List.of()),
                        of(jar, Map.of("workers", "3", "seed", "9", "ties", "process"), List.of("-Xmx1g"))))
                .containsOnly(first);
        assertThat(List.of(
                        of(jar("edited.jar", 2, 0), Map.of(), List.of()),
                        of(jar, Map.of("ties", "fifo"), List.of()),
                        of(jar, Map.of("until", "5"), List.of()),
                        of(jar, Map.of(), List.of("-Dtellers=2"))))
                .doesNotContain(first);
        Files.writeString(library.resolve("Rule.class"), "second");
        assertThat(of(jar, Map.of(), List.of())).isNotEqualTo(first);
    }

    private Path jar(String name, int content, long time) throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, "lib/ absent.jar");
        try (var out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)), manifest)) {
            var entry = new JarEntry("Bank.class");
            entry.setTime(time);
            out.putNextEntry(entry);
            out.write(content);
        }
        return folder.resolve(name);
    }

    private static String of(Path jar, Map<String, String> settings, List<String> jvmFlags) throws IOException {
        Path none = Path.of("none");
        var target = new ModelTarget("Bank", List.of(), new ClassPath(List.of(jar)), List.of());
        var launcher = new Launcher(new Installation(none, none, none, none), target, jvmFlags);
        return ModelFingerprint.of(new LaunchSpec(launcher, false, settings, List.of()));
    }
}
