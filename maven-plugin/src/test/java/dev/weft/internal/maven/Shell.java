package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A user's shell in a folder, whose Maven has the repository that the invoker installed Weft into. */
record Shell(Path folder) {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String MAVEN = "mvn() { \"$MVN\"  -B \"-Dmaven.repo.local=$REPO\" \"$@\"; }\n";

    /** Returns standard output, once the script has succeeded. */
    String run(String script) throws IOException, InterruptedException {
        Path out = Files.createTempFile(TARGET, "shell", ".out");
        Path err = Files.createTempFile(TARGET, "shell", ".err");
        var builder = new ProcessBuilder("bash", "-ec", MAVEN + script)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        var environment = builder.environment();
        environment.put(
                "MVN", Path.of(System.getProperty("it.mavenHome"), "bin/mvn").toString());

        environment.put("REPO", TARGET.resolve("it-repository").toString());
        environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        environment.merge(
                "PATH", System.getProperty("java.home") + "/bin", (path, java) -> java + File.pathSeparator + path);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("%s ends", script)
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        String output = Files.readString(out);
        assertThat(process.exitValue())
                .as("%s%n%s%s", script, output, Files.readString(err))
                .isZero();
        Files.delete(out);
        Files.delete(err);
        return output;
    }

    /** Runs a {@code java} command with the given options, and checks that it speculated and rolled back. */
    String runInParallel(String java, String options) throws IOException, InterruptedException {
        String output = run("JDK_JAVA_OPTIONS='-Dweft.workers=2 -Dweft.stats=stats.json " + options + "' " + java);
        JsonObject stats = JsonParser.parseString(Files.readString(folder.resolve("stats.json")))
                .getAsJsonObject();
        assertThat(stats.get("engine").getAsString()).isEqualTo("parallel");
        assertThat(stats.get("rollbacks").getAsLong()).isPositive();
        return output;
    }
}
