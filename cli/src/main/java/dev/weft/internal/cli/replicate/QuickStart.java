package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.planning.RunLengths;
import dev.weft.internal.cli.table.RunKey;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JVM flags that make many short runs cheaper, none of which changes a result. Such a run spends most of its time on loading
 * classes, and on optimising code that it will hardly use. So one run lists its classes, the later ones map them from an archive
 * (class data sharing), and all stop at the quick compiler.
 */
final class QuickStart {
    /** An archive costs about as much as it saves in ten runs. */
    private static final int RUNS_FOR_AN_ARCHIVE = 20;

    private final LaunchSpec launchSpec;
    private final Supervisor supervisor;
    private final TemporaryFolder temporary;
    private final RunLengths<Integer> lengths = new RunLengths<>();
    private final boolean allowed;

    /** The run that lists its classes. */
    private @Nullable RunKey scout;

    private List<String> archiveFlags = List.of();

    QuickStart(LaunchSpec launchSpec, Supervisor supervisor, TemporaryFolder temporary) {
        this.launchSpec = launchSpec;
        this.supervisor = supervisor;
        this.temporary = temporary;
        // Whoever tunes the JVM, or adds an agent, gets just what they asked for.
        allowed = System.getProperty("java.vm.name", "").contains("Server VM")
                && launchSpec.launcher().jvmFlags().stream().allMatch(flag -> flag.matches("-(D|Xm[sx]|Xss|ea).*"));
    }

    /** For a run that is about to start, of the {@code waiting} that have yet to. */
    List<String> flags(RunKey key, int waiting) {
        List<String> flags = new ArrayList<>(archiveFlags);
        if (allowed && lengths.expectsShort(key.scenario().number())) {
            flags.add("-XX:TieredStopAtLevel=1");
            if (scout == null && waiting >= RUNS_FOR_AN_ARCHIVE) {
                scout = key;
                flags.add("-XX:DumpLoadedClassList=" + temporary.file("loaded"));
            }
        }
        return flags;
    }

    void add(ReplicationOutcome success) throws InterruptedException {
        lengths.add(success.row().scenario().number(), success.seconds(), success.simulatingSeconds());
        if (success.row().key().equals(scout)) {
            try {
                dump();
            } catch (IOException | UsageException failure) {
                // The runs go on without an archive.
            }
        }
    }

    private void dump() throws IOException, InterruptedException {
        Path classes = Files.write(temporary.file("classes"), sharedClasses(), StandardCharsets.ISO_8859_1);
        String archive = "-XX:SharedArchiveFile=" + temporary.file("classes.jsa");
        ProcessBuilder dump = new ProcessBuilder(
                launchSpec.launcher().installation().java().toString(),
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + classes,
                archive,
                "-cp",
                launchSpec.launcher().installation().agentJar().toString());
        if (!launchSpec.unwoven() && Runtime.version().feature() > 17) {
            // An agent adds this module, and a newer JVM uses less of an archive that was made without it.
            dump.command().add("--add-modules=java.instrument");
        }
        if (supervisor.run(dump.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD)) == 0) {
            // A JVM that cannot use the archive would say so on the model's standard output. Nor need it keep counters
            // for jstat.
            archiveFlags = List.of(archive, "-Xlog:cds*=off", "-XX:-UsePerfData");
        }
    }

    /** The lines of the scout's list that name a class of the JDK or of the agent's jar. */
    private List<String> sharedClasses() throws IOException {
        URL[] agent = {launchSpec.launcher().installation().agentJar().toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(agent, ClassLoader.getPlatformClassLoader())) {
            return Files.readAllLines(temporary.file("loaded"), StandardCharsets.ISO_8859_1).stream()
                    .map(line -> line.replaceFirst(" id: .*", ""))
                    .filter(line -> isShared(line.replaceFirst("^@lambda-proxy (\\S+).*", "$1"), loader))
                    .toList();
        }
    }

    private static boolean isShared(String name, ClassLoader agent) {
        try {
            return name.matches("@lambda-form-invoker .*|(java|javax|jdk|sun)/.*")
                    || (name.matches("dev/weft/(?!twin/).*")
                            && !derivesFromAsm(Class.forName(name.replace('/', '.'), false, agent)));
        } catch (ClassNotFoundException | LinkageError notTheAgents) {
            return false;
        }
    }

    /** The class files of ASM are of Java 5, and JDK 17 can crash when it loads a subclass of such a class from an archive. */
    private static boolean derivesFromAsm(@Nullable Class<?> type) {
        return type != null
                && (type.getName().contains(".asm.")
                        || derivesFromAsm(type.getSuperclass())
                        || Arrays.stream(type.getInterfaces()).anyMatch(QuickStart::derivesFromAsm));
    }
}
