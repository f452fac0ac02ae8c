package dev.weft.it;

import java.nio.file.Path;
import java.util.Objects;

/** Where the packaged build and the JDK under test are. */
final class Project {
    static final Path ROOT = property("weft.it.root").normalize();
    static final Path JAVA_HOME = property("weft.it.javaHome");
    static final Path AGENT_JAR = ROOT.resolve("agent/target/weft-agent.jar");
    static final Path CLI_JAR = ROOT.resolve("cli/target/weft-cli.jar");
    static final Path TOOLKIT_JAR = ROOT.resolve("toolkit/target/weft-toolkit.jar");
    static final Path SAMPLES_JAR = ROOT.resolve("sample-models/target/weft-samples.jar");
    static final String VERSION = property("weft.it.version").toString();

    private Project() {}

    private static Path property(String name) {
        return Path.of(Objects.requireNonNull(System.getProperty(name), name + " is not set: run mvn verify"));
    }
}
