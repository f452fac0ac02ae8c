package dev.weft.internal.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTargetTest {
    private static final Installation INSTALLED =
            new Installation(Path.of("java"), Path.of("agent.jar"), Path.of("toolkit.jar"), Path.of("samples.jar"));
    private static final String MODEL = Model.class.getName();

    @TempDir
    Path folder;

    static final class Model {
        public static void main(String[] args) {}
    }

    static final class Library {}

    @Test
    void launchesSample() throws IOException {
        var target = ModelTarget.resolve("pcs", List.of("cells=4"), new ClassPath(List.of()), INSTALLED);
        var launcher = new Launcher(INSTALLED, target, List.of("-Xmx1g", "-Dweft.seed=2"));

        assertThat(launcher.woven(Map.of("seed", "3")).command())
                .containsExactly(
                        "java",
                        "-Xss16m",
                        "-Xmx1g",
                        "-javaagent:agent.jar",
                        "-Dweft.seed=3",
                        "-cp",
                        String.join(File.pathSeparator, "agent.jar", "toolkit.jar", "samples.jar"),
                        "dev.weft.samples.pcs.Pcs",
                        "cells=4");
        assertThat(launcher.unwoven(Map.of("engine", "auto")).command())
                .startsWith("java", "-Xmx1g", "-Dweft.engine=sequential", "-cp");
    }

    @Test
    void heedsTheManifest() throws IOException {
        jar("library.jar", "", Model.class);
        Path jar = jar("model.jar", "Main-Class: " + MODEL + "\nClass-Path: library.jar\nAdd-Opens: m/a  m/b\n");

        var target = resolve(jar.toString());

        assertThat(target.mainClass()).isEqualTo(MODEL);
        assertThat(target.classPath().entries()).containsExactly(INSTALLED.agentJar(), INSTALLED.toolkitJar(), jar);
        assertThat(target.jvmFlags()).containsExactly("--add-opens=m/a=ALL-UNNAMED", "--add-opens=m/b=ALL-UNNAMED");
    }

    @Test
    void expandsWildcards() throws IOException {
        Path second = jar("b.jar", "", Model.class);
        Path first = jar("a.JAR", "");
        Files.createFile(folder.resolve("notes.txt"));

        assertThat(resolve(MODEL, folder + "/*").classPath().entries())
                .containsExactly(INSTALLED.agentJar(), INSTALLED.toolkitJar(), first, second);
    }

    @Test
    void refusesBadJars() throws IOException {
        assertRefused("does not exist", folder.resolve("absent.jar").toString());
        assertRefused(
                "cannot read",
                Files.writeString(folder.resolve("text.jar"), "text").toString());
        assertRefused(
                "cannot read",
                Files.createDirectory(folder.resolve("folder.jar")).toString());
        assertRefused("has no Main-Class", jar("plain.jar", "", Model.class).toString());
        assertRefused(
                "which it does not hold",
                jar("hollow.jar", "Main-Class: " + MODEL + "\n").toString());
    }

    @Test
    void refusesBadClasses() throws IOException {
        String jar = jar("library.jar", "", Library.class).toString();

        assertRefused("neither a sample (phold, phold-buffers, pcs", "pcz");
        assertRefused("is a file name", "Model.java", jar);
        assertRefused("class " + MODEL + " is not on the class path", MODEL, jar);
        assertRefused("class Phold is not on the class path", "Phold", jar);
        assertRefused("has no main method", Library.class.getName(), jar);
        assertRefused("class path entry absent does not exist", MODEL, jar + File.pathSeparator + "absent");
    }

    private static ModelTarget resolve(String name, String... classPath) throws IOException {
        return ModelTarget.resolve(name, List.of(), ClassPath.parse(List.of(classPath)), INSTALLED);
    }

    private static void assertRefused(String message, String name, String... classPath) {
        assertThatThrownBy(() -> resolve(name, classPath))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    private Path jar(String name, String attributes, Class<?>... classes) throws IOException {
        byte[] manifest = ("Manifest-Version: 1.0\n" + attributes).getBytes(StandardCharsets.UTF_8);
        Path jar = folder.resolve(name);
        try (var out =
                new JarOutputStream(Files.newOutputStream(jar), new Manifest(new ByteArrayInputStream(manifest)))) {
            for (Class<?> type : classes) {
                String entry = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(entry));
                try (var in = type.getResourceAsStream("/" + entry)) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }
}
