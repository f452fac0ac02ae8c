package dev.weft.internal.maven;

import dev.weft.internal.classes.Untouched;
import dev.weft.internal.stored.ClassFiles;
import dev.weft.internal.stored.Imprint;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/** A project's compiled classes, among which may be those of an earlier weaving and its copies of libraries. */
final class OutputFolder {
    /** Where a class file has the low byte of its version, and what that exceeds the Java release by. */
    private static final int MAJOR_VERSION = 7;

    private static final int JAVA_0 = 44;

    private final ClassFiles files;
    private final Path index;
    private final List<String> libraryCopies = new ArrayList<>();

    OutputFolder(Path root) {
        files = new ClassFiles(root);
        index = root.resolve(Imprint.INDEX);
    }

    boolean isModule() {
        return files.has("module-info");
    }

    /** Returns the latest Java release that one of its classes was compiled for, or 0 if it has none. */
    int release() throws IOException {
        int release = 0;
        for (String name : files.names()) {
            byte[] bytes = files.read(name);
            release = bytes.length > MAJOR_VERSION ? Math.max(release, bytes[MAJOR_VERSION] - JAVA_0) : release;
        }
        return release;
    }

    /** Returns the project's own classes, as the compiler wrote them. */
    Map<String, byte[]> ownClasses() throws IOException, MojoFailureException {
        refuseReleaseVariants();
        Set<String> indexed = Set.copyOf(files.indexed());
        Map<String, byte[]> own = new TreeMap<>();
        for (String name : files.names()) {
            Imprint imprint = files.imprint(name);
            if (Untouched.isWefts(name) || Untouched.isJdk(name)) {
                throw new MojoFailureException("class " + name.replace('/', '.')
                        + " is in a package of Weft or of the JDK, which cannot be woven");
            } else if (imprint == null) {
                own.put(name, files.read(name));
            } else if (!imprint.intact()) {
                throw new MojoFailureException(files.file(name) + " was changed by another tool after it was woven:"
                        + " run mvn clean, and have weave come after that tool");
            } else if (indexed.isEmpty() || indexed.contains(name)) {
                own.put(name, imprint.original());
            } else {
                libraryCopies.add(name);
            }
        }
        return own;
    }

    private void refuseReleaseVariants() throws IOException, MojoFailureException {
        Path versions = files.root().resolve("META-INF/versions");
        try (Stream<Path> releases = Files.isDirectory(versions) ? Files.list(versions) : Stream.empty()) {
            for (Path release : releases.toList()) {
                if (!new ClassFiles(release).names().isEmpty()) {
                    throw new MojoFailureException(
                            release + " holds classes for one Java release, which only the agent can weave");
                }
            }
        }
    }

    /** An interrupted call leaves a folder that the next weaving mends, and that refuses to run until then. */
    void store(Set<String> own, Map<String, byte[]> woven) throws IOException {
        write(index, (String.join("\n", own) + "\n").getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> type : woven.entrySet()) {
            write(files.file(type.getKey()), type.getValue());
        }
        for (String copy : libraryCopies) {
            if (!woven.containsKey(copy)) {
                Files.delete(files.file(copy));
            }
        }
    }

    /** Takes back an earlier build's weaving, which would otherwise be mixed with newly compiled classes. */
    void unweave() throws IOException, MojoFailureException {
        if (Files.exists(index)) {
            Map<String, byte[]> own = ownClasses();
            store(own.keySet(), own);
            Files.delete(index);
        }
    }

    /** A file that is up to date keeps its time, so that later steps of the build have nothing to do. */
    private static void write(Path file, byte[] bytes) throws IOException {
        if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            Files.createDirectories(file.getParent());
            Path whole = Files.write(file.resolveSibling(file.getFileName() + ".weft"), bytes);
            Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
