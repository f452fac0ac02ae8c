package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Finds and makes the class files and jars that tests run. */
final class Jars {
    private Jars() {}

    /** Returns the folder or jar that holds {@code type}. */
    static Path of(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException invalid) {
            throw new IllegalArgumentException(invalid);
        }
    }

    /** Makes the jar for an agent whose classes are on the class path. */
    static Path agent(Path folder, Class<?> premain) throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", premain.getName());
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        Path jar = folder.resolve(premain.getSimpleName() + ".jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }

    /** Packs a folder's files as they are, and returns {@code jar}. */
    static Path zip(Path folder, Path jar) throws IOException {
        try (var out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(new JarEntry(folder.relativize(file).toString()));
                Files.copy(file, out);
            }
        }
        return jar;
    }

    /** Runs one of the JDK's tools, such as javac or jar, which must succeed. */
    static void tool(String name, Object... arguments) {
        var messages = new StringWriter();
        var out = new PrintWriter(messages, true);
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int exitCode = ToolProvider.findFirst(name).orElseThrow().run(out, out, words);
        assertThat(exitCode).as("%s: %s", name, messages).isZero();
    }

    /** Returns the number of the first line that holds {@code text} in the source of a test's class. */
    static int lineOf(Class<?> type, String text) throws IOException {
        Path source =
                Project.ROOT.resolve("it-tests/src/test/java/" + type.getName().replace('.', '/') + ".java");
        String code = Files.readString(source);
        assertThat(code).contains(text);
        return (int) code.substring(0, code.indexOf(text) + 1).lines().count();
    }
}
