package dev.weft.it;

import dev.weft.internal.stored.BuildClassPath;
import dev.weft.internal.stored.ClassFiles;
import dev.weft.internal.stored.Imprint;
import dev.weft.internal.stored.StoredWeaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Weaves classes as the Maven plugin does, without the cost of a build. */
final class Weaving {
    private Weaving() {}

    /** Weaves the tests' models whose internal names start as given, less those in a package named unwoven. */
    static Path ofModels(String prefix, Path target, Path... libraries) throws IOException {
        return of(
                Jars.of(Weaving.class),
                name -> name.startsWith("models/" + prefix) && !name.contains("/unwoven/"),
                target,
                libraries);
    }

    /** Weaves the chosen classes of a folder, and all of the libraries. Returns {@code target}. */
    static Path of(Path classes, Predicate<String> chosen, Path target, Path... libraries) throws IOException {
        return against(List.of(), classes, chosen, target, libraries);
    }

    /** The same, for a project with dependencies that it does not ask to have woven. */
    static Path against(List<Path> dependencies, Path classes, Predicate<String> chosen, Path target, Path... libraries)
            throws IOException {
        var source = new ClassFiles(classes);
        var own = new TreeMap<String, byte[]>();
        for (String name : source.names().stream().filter(chosen).toList()) {
            own.put(name, Imprint.unwoven(source.read(name)));
        }
        try (var classPath = new BuildClassPath()) {
            classPath.addToWeave(own);
            for (Path library : libraries) {
                classPath.add(library, true);
            }
            for (Path dependency : dependencies) {
                classPath.add(dependency, false);
            }
            classPath.add(Project.AGENT_JAR, false);
            classPath.add(Jars.of(Weaving.class), false);
            var weaver = new StoredWeaver(classPath);
            for (var type : classPath.toWeave().entrySet()) {
                write(
                        new ClassFiles(target).file(type.getKey()),
                        weaver.weave(type.getValue()).bytes());
            }
        }
        write(target.resolve(Imprint.INDEX), String.join("\n", own.keySet()).getBytes());
        return target;
    }

    private static void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
    }
}
