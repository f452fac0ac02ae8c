package dev.weft.internal.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompatibilityFingerprintTest {
    @TempDir
    Path folder;

    private Path classes(String name, int content) throws IOException {
        Path model = Files.createDirectories(folder.resolve(name).resolve("model"));
        Files.write(model.resolve("Cell.class"), new byte[] {(byte) content});
        Files.writeString(model.resolve("notes.txt"), name);
        return model.getParent();
    }

    @Test
    void onlyTheNamesAndBytesOfClassesCount() throws IOException {
        Path jar = folder.resolve("model.jar");
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("model/Cell.class"));
            out.write(1);
        }
        assertThat(CompatibilityFingerprint.digest(List.of(classes("here", 1))))
                .isEqualTo(CompatibilityFingerprint.digest(List.of(classes("there", 1))))
                .isEqualTo(CompatibilityFingerprint.digest(List.of(jar)))
                .isNotEqualTo(CompatibilityFingerprint.digest(List.of(classes("changed", 2))));
    }

    @Test
    void theJarsThatAManifestNamesCount() throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Class-Path", "library/ main.jar");
        Path jar = folder.resolve("main.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        classes("library", 1);
        String before = CompatibilityFingerprint.digest(List.of(jar));
        classes("library", 2);
        assertThat(CompatibilityFingerprint.digest(List.of(jar))).isNotEqualTo(before);
    }
}
