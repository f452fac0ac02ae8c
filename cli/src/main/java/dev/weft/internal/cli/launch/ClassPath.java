package dev.weft.internal.cli.launch;

import dev.weft.internal.types.StoredClasses;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Folders and jars that exist. */
public record ClassPath(List<Path> entries) {
    /** Reads class paths as {@code java} does, {@code lib/*} included, but refuses an entry that is not there. */
    static ClassPath parse(List<String> classPaths) throws IOException {
        List<Path> entries = new ArrayList<>();
        for (String classPath : classPaths) {
            for (String entry : classPath.split(File.pathSeparator, -1)) {
                if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*")) {
                    entries.addAll(jarsIn(existing(entry.substring(0, entry.length() - 1))));
                } else {
                    entries.add(existing(entry));
                }
            }
        }
        return new ClassPath(List.copyOf(entries));
    }

    public static Path path(String text) {
        try {
            return Path.of(text.isEmpty() ? "." : text);
        } catch (InvalidPathException invalid) {
            throw new UsageException("'" + text + "' is not a usable path: " + invalid.getReason());
        }
    }

    static boolean isJar(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    public ClassPath withFirst(Path entry) {
        if (entry.toString().contains(File.pathSeparator)) {
            throw new UsageException(
                    entry + " cannot go on a class path, because it contains '" + File.pathSeparator + "'");
        }
        return new ClassPath(Stream.concat(Stream.of(entry), entries.stream()).toList());
    }

    /**
     * Refuses a class that is not here or has no main method. None of its code runs.
     *
     * @param notFound the message for a class that is not here
     */
    void requireMain(String className, String notFound) throws IOException {
        try (URLClassLoader loader = loader()) {
            if (!hasMain(Class.forName(className, false, loader))) {
                throw new UsageException("class " + className + " has no main method");
            }
        } catch (ClassNotFoundException missing) {
            throw new UsageException(notFound);
        } catch (LinkageError | SecurityException undecided) {
            // The model's JVM may have flags that let the class load, and says why if it does not.
        }
    }

    /** Whether it has classes that the Maven plugin wove. */
    boolean isWoven() throws IOException {
        try (URLClassLoader loader = loader()) {
            return loader.findResource(StoredClasses.INDEX) != null;
        }
    }

    private URLClassLoader loader() throws IOException {
        URL[] urls = new URL[entries.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = entries.get(i).toUri().toURL();
        }
        return new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    }

    @Override
    public String toString() {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** Any signature will do: which ones are allowed depends on the version of Java. */
    private static boolean hasMain(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return Stream.concat(Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getMethods()))
                        .anyMatch(method -> method.getName().equals("main"))
                || (parent != null && hasMain(parent));
    }

    private static Path existing(String entry) {
        Path path = path(entry);
        if (!Files.exists(path)) {
            throw new UsageException("class path entry " + entry + " does not exist");
        }
        return path;
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isJar(file.toString())).sorted().toList();
        }
    }
}
