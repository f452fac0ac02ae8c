package dev.weft.internal.stored;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes in a folder, or under the root of a jar, by internal name. */
public record ClassFiles(Path root) {
    private static final String SUFFIX = ".class";

    /** Leaves out module descriptors, and the variants for other Java releases. */
    public List<String> names() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(SUFFIX) && !name.startsWith("META-INF/"))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .filter(name -> !name.equals("module-info") && !name.endsWith("package-info"))
                    .sorted()
                    .toList();
        }
    }

    /** Returns the classes that the plugin's index lists, or none if there is no index. */
    public List<String> indexed() throws IOException {
        Path index = root.resolve(Imprint.INDEX);
        return Files.isRegularFile(index) ? Files.readAllLines(index) : List.of();
    }

    public Path file(String name) {
        return root.resolve(name + SUFFIX);
    }

    public boolean has(String name) {
        return Files.isRegularFile(file(name));
    }

    public byte[] read(String name) throws IOException {
        return Files.readAllBytes(file(name));
    }

    public @Nullable Imprint imprint(String name) throws IOException {
        try {
            return Imprint.of(read(name));
        } catch (IllegalArgumentException unreadable) {
            throw new IOException(file(name).toUri() + " cannot be read: " + unreadable.getMessage(), unreadable);
        }
    }
}
