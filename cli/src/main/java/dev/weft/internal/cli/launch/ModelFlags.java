package dev.weft.internal.cli.launch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The part of a command line that says which model to start, and in what JVM. */
public final class ModelFlags {
    @Option(
            names = {"--class-path", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars of the model and its libraries, as for java.")
    private List<String> classPath = new ArrayList<>();

    @Option(names = "-J", paramLabel = "FLAG", description = "A flag for the model's JVM, as in -J-Xmx4g.")
    private List<String> jvmFlags = new ArrayList<>();

    @Parameters(
            index = "0",
            paramLabel = "TARGET",
            description = "A sample's name, a jar, or a main class on the --class-path.")
    private String target = "";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "Passed to the model as it is.")
    private List<String> arguments = new ArrayList<>();

    public List<String> jvmFlags() {
        return jvmFlags;
    }

    public List<String> arguments() {
        return arguments;
    }

    /** These flags as a command line, less the JVM flags that set Weft's options. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        jvmFlags.stream().filter(flag -> !OptionFlags.isOption(flag)).forEach(flag -> words.add("-J" + flag));
        classPath.forEach(path -> words.addAll(List.of("--class-path", path)));
        words.add(target);
        words.addAll(arguments);
        return words;
    }

    public Launcher launcher(Installation installation) throws IOException {
        for (String flag : jvmFlags) {
            // The JVM would take any other word for the main class.
            if (!flag.startsWith("-") && !flag.startsWith("@")) {
                throw new UsageException(
                        "bad value '" + flag + "' for -J: expected a JVM flag in one word, as in -J-Xmx4g");
            }
        }
        ModelTarget resolved = ModelTarget.resolve(target, arguments, ClassPath.parse(classPath), installation);
        return new Launcher(installation, resolved, jvmFlags);
    }
}
