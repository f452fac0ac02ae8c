package dev.weft.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes the command lines that start one model, under any options. The caller connects their streams. */
record Launcher(Installation installation, Target target, List<String> jvmFlags) {
    Launcher with(List<String> moreFlags) {
        List<String> flags = new ArrayList<>(jvmFlags);
        flags.addAll(moreFlags);
        return new Launcher(installation, target, flags);
    }

    ProcessBuilder woven(Map<String, String> settings) {
        String agent = installation.agentJar().toString();
        if (agent.contains("=")) {
            throw new Refusal("the JVM cannot load the agent from " + agent + ", because the path contains '='");
        }
        return jvm(List.of("-javaagent:" + agent), settings);
    }

    ProcessBuilder unwoven(Map<String, String> settings) {
        return jvm(List.of(), settings);
    }

    private ProcessBuilder jvm(List<String> agentFlags, Map<String, String> settings) {
        List<String> command = new ArrayList<>();
        command.add(installation.java().toString());
        command.addAll(target.jvmFlags());
        // The user's agents come first, so that Weft also tracks the code that they add.
        jvmFlags.stream().filter(flag -> !OptionFlags.isOption(flag)).forEach(command::add);
        command.addAll(agentFlags);
        // Properties, because the agent's own argument cannot hold a comma.
        settings.forEach((key, value) -> command.add(OptionFlags.asJvmFlag(key, value)));
        command.add("-cp");
        command.add(target.classPath().toString());
        command.add(target.mainClass());
        command.addAll(target.arguments());
        return new ProcessBuilder(command);
    }
}
