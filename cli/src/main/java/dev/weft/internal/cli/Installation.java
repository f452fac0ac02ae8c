package dev.weft.internal.cli;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that a model's JVM is started from. */
record Installation(Path java, Path agentJar, Path toolkitJar, Path samplesJar) {
    /** Finds the jars of the build that this command came from, and the JVM that it runs on. */
    static Installation find() {
        Path root = commandJar().resolve("../../..").normalize();
        return new Installation(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                existing(root.resolve("agent/target/weft-agent.jar")),
                existing(root.resolve("toolkit/target/weft-toolkit.jar")),
                existing(root.resolve("sample-models/target/weft-samples.jar")));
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

    private static Path existing(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new Refusal(jar + " is missing: build it with mvn -Dquick package");
        }
        return jar;
    }
}
