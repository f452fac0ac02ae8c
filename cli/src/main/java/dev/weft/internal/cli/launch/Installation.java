package dev.weft.internal.cli.launch;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that a model's JVM is started from. */
public record Installation(Path java, Path agentJar, Path toolkitJar, Path samplesJar) {
    /** Finds the jars of the archive or the build that this command came from, and the JVM that it runs on. */
    public static Installation find() {
        return new Installation(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                jar("agent", "weft-agent.jar"),
                jar("toolkit", "weft-toolkit.jar"),
                jar("sample-models", "weft-samples.jar"));
    }

    /** Only a run on a cluster needs it. */
    public static Path clusterJar() {
        return jar("cluster", "weft-cluster.jar");
    }

    /** Puts Weft's API before {@code classPath}. */
    ClassPath before(ClassPath classPath) {
        return classPath.withFirst(toolkitJar).withFirst(agentJar);
    }

    private static Path commandJar() {
        try {
            return Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException invalid) {
            throw new IllegalStateException(invalid);
        }
    }

    private static Path jar(String module, String name) {
        Path folder = commandJar().resolve("..").normalize();
        boolean checkout = folder.endsWith("cli/target");
        Path jar = (checkout ? folder.resolve("../../" + module + "/target").normalize() : folder).resolve(name);
        if (!Files.isRegularFile(jar)) {
            throw new UsageException(jar + " is missing: "
                    + (checkout ? "build it with mvn -Dquick package" : "unpack the archive again"));
        }
        return jar;
    }
}
