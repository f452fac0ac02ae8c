package dev.weft.it;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import models.Ring;

/**
 * Class data sharing for the JVMs that tests start, which otherwise spend a fifth of a short run on parsing and verifying Weft's own
 * classes. A JVM whose class path starts otherwise ignores an archive.
 *
 * <p>An archive holds the JDK's classes, the runtime and the cluster. It holds no model and no twin, and nothing that uses ASM or picocli:
 * their class files are of Java 5, and JDK 17 can crash when it loads a subclass of such a class from an archive.
 */
enum ClassArchive {
    ONE_JVM(Project.AGENT_JAR),
    NODE(Project.ROOT.resolve("cluster/target/weft-cluster.jar"), Project.AGENT_JAR),
    COMMAND;

    private static final Path FOLDER = Project.ROOT.resolve("it-tests/target/class-archives");
    private static List<String> jdkClasses;

    private final List<Path> jars;
    private boolean dumped;

    ClassArchive(Path... jars) {
        this.jars = List.of(jars);
    }

    /** Returns the JVM's flags, once the archive is there. */
    synchronized List<String> flags() {
        Path archive = FOLDER.resolve(name() + ".jsa");
        if (!dumped) {
            try {
                dump(archive);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            dumped = true;
        }
        return List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds=off");
    }

    private void dump(Path archive) throws IOException {
        Set<String> classes = new LinkedHashSet<>(jdkClasses());
        for (Path jar : jars) {
            try (var file = new JarFile(jar.toFile())) {
                file.stream()
                        .map(JarEntry::getName)
                        .filter(ClassArchive::isShared)
                        .forEach(name -> classes.add(name.substring(0, name.lastIndexOf('.'))));
            }
        }
        java(
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + Files.write(FOLDER.resolve(name() + ".classes"), classes),
                "-XX:SharedArchiveFile=" + archive,
                "-cp",
                jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    }

    private static boolean isShared(String entry) {
        return entry.endsWith(".class")
                && (entry.contains("/cluster/")
                        || Files.exists(Project.ROOT.resolve("runtime/target/classes/" + entry)));
    }

    /** What a run on two nodes loads of the JDK, in the command and in the nodes. */
    private static synchronized List<String> jdkClasses() throws IOException {
        if (jdkClasses == null) {
            Path lists = Files.createTempDirectory(Files.createDirectories(FOLDER), "loaded");
            String listing = "-XX:DumpLoadedClassList=" + lists.resolve("%p");
            String models = Jars.of(Ring.class).toString();
            java(
                    listing,
                    "-jar",
                    Project.CLI_JAR,
                    "run",
                    "--nodes",
                    2,
                    "-J" + listing,
                    "-cp",
                    models,
                    Ring.class.getName(),
                    4);
            List<String> loaded = new ArrayList<>();
            for (File list : lists.toFile().listFiles()) {
                loaded.addAll(Files.readAllLines(list.toPath()));
            }
            jdkClasses = loaded.stream()
                    .filter(line -> line.matches("(@lambda-form-invoker|(@lambda-proxy )?(java|javax|jdk|sun)/).*"))
                    .map(line -> line.replaceFirst(" id: .*", ""))
                    .toList();
        }
        return jdkClasses;
    }

    private static void java(Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Project.JAVA_HOME.resolve("bin/java").toString()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        try (var child = new Child(new ProcessBuilder(command), Child.DEFAULT_DEADLINE)) {
            Outcome outcome = child.await();
            if (outcome.exitCode() != 0) {
                throw new AssertionError("no class archive: " + outcome);
            }
        }
    }
}
