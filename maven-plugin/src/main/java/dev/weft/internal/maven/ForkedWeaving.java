package dev.weft.internal.maven;

import dev.weft.internal.maven.WeavingJob.Dependency;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.plugin.logging.SystemStreamLog;

/** Runs a {@link WeavingJob} in another JDK than Maven's. The weaver only knows the classes of the JDK that it runs on. */
final class ForkedWeaving {
    private static final String INFO = "[info] ";
    private static final String WARNING = "[warn] ";

    private ForkedWeaving() {}

    /** @param classPath the jars of the plugin and of what it depends on */
    static void run(String java, List<Path> classPath, Path folder, List<Dependency> dependencies, Log log)
            throws IOException, MojoFailureException {
        String entries = classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        Process jvm = new ProcessBuilder(java, "-cp", entries, ForkedWeaving.class.getName())
                .redirectErrorStream(true)
                .start();
        try (DataOutputStream job = new DataOutputStream(jvm.getOutputStream())) {
            job.writeUTF(folder.toString());
            job.writeInt(dependencies.size());
            for (Dependency dependency : dependencies) {
                job.writeUTF(dependency.name());
                job.writeUTF(dependency.file().toString());
                job.writeBoolean(dependency.woven());
            }
        }
        List<String> rest = new ArrayList<>();
        for (String line : new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList()) {
            if (line.startsWith(INFO)) {
                log.info(line.substring(INFO.length()));
            } else if (line.startsWith(WARNING)) {
                log.warn(line.substring(WARNING.length()));
            } else {
                rest.add(line);
            }
        }
        if (jvm.onExit().join().exitValue() != 0) {
            throw new MojoFailureException(String.join(System.lineSeparator(), rest));
        }
    }

    /** Reads the job from standard input. */
    public static void main(String[] args) throws IOException {
        System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        DataInputStream job = new DataInputStream(System.in);
        Path folder = Path.of(job.readUTF());
        List<Dependency> dependencies = new ArrayList<>();
        for (int left = job.readInt(); left > 0; left--) {
            dependencies.add(new Dependency(job.readUTF(), Path.of(job.readUTF()), job.readBoolean()));
        }
        try {
            new WeavingJob(folder, dependencies, new SystemStreamLog()).run();
        } catch (IOException | UncheckedIOException | MojoFailureException failure) {
            System.out.println("cannot weave " + folder + ": " + failure.getMessage());
            System.exit(1);
        }
    }
}
