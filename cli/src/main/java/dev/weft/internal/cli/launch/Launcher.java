package dev.weft.internal.cli.launch;

import dev.weft.internal.types.StoredClasses;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the command lines that start one model, under any options. The caller connects their streams. */
public record Launcher(Installation installation, ModelTarget target, List<String> jvmFlags) {
    public Launcher with(List<String> moreFlags) {
        List<String> flags = new ArrayList<>(jvmFlags);
        flags.addAll(moreFlags);
        return new Launcher(installation, target, flags);
    }

    /** Passes the model more arguments, after those that it has. */
    Launcher withArguments(List<String> more) {
        List<String> arguments = new ArrayList<>(target.arguments());
        arguments.addAll(more);
        return new Launcher(
                installation,
                new ModelTarget(target.mainClass(), arguments, target.classPath(), target.jvmFlags()),
                jvmFlags);
    }

    public ProcessBuilder woven(Map<String, String> settings) {
        // The user's agents come first, so that Weft also tracks the code that they add.
        return jvm(StackSizes.unlessChosen(System.getenv()), List.of(agentFlag()), settings);
    }

    /** For a node of a cluster, all of whose frames have barriers. A recursion that fits the user's own stack unwoven must fit. */
    public Launcher withRoomForBarriers() {
        return with(StackSizes.enlarged(System.getenv(), jvmFlags));
    }

    /** Runs the classes as the compiler wrote them. Where the Maven plugin wove them, the agent takes that back. */
    public ProcessBuilder unwoven(Map<String, String> settings) throws IOException {
        Map<String, String> sequential = new LinkedHashMap<>(settings);
        sequential.put("engine", "sequential");
        List<String> first =
                target.classPath().isWoven() ? List.of(agentFlag(), "-D" + StoredClasses.UNWEAVE + "=true") : List.of();
        return jvm(first, List.of(), sequential);
    }

    private String agentFlag() {
        String agent = installation.agentJar().toString();
        if (agent.contains("=")) {
            throw new UsageException("the JVM cannot load the agent from " + agent + ", because the path contains '='");
        }
        return "-javaagent:" + agent;
    }

    /** Puts the user's JVM flags between {@code first} and {@code last}. */
    private ProcessBuilder jvm(List<String> first, List<String> last, Map<String, String> settings) {
        List<String> command = new ArrayList<>();
        command.add(installation.java().toString());
        command.addAll(target.jvmFlags());
        command.addAll(first);
        jvmFlags.stream().filter(flag -> !OptionFlags.isOption(flag)).forEach(command::add);
        command.addAll(last);
        // Properties, because the agent's own argument cannot hold a comma.
        settings.forEach((key, value) -> command.add(OptionFlags.asJvmFlag(key, value)));
        command.add("-cp");
        command.add(target.classPath().toString());
        command.add(target.mainClass());
        command.addAll(target.arguments());
        return new ProcessBuilder(command);
    }
}
