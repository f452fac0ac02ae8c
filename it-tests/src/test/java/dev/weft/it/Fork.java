package dev.weft.it;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A model's main class, to be run in a JVM of its own against the packaged agent jar. Each step returns a new fork.
 *
 * <pre>{@code
 * Outcome outcome = Fork.of(Ring.class, "16").parallel(2).option("seed", 7).run().assertSuccess();
 * }</pre>
 *
 * Models go in the package {@code models}, because the agent leaves Weft's own packages alone.
 */
final class Fork {
    private final String mainClass;
    private final List<String> arguments;
    private final List<String> jvmFlags = new ArrayList<>();
    private final List<Path> classPath = new ArrayList<>();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final List<String> clusterFlags = new ArrayList<>();
    private String agentFlag = "";
    private Duration deadline = Child.DEFAULT_DEADLINE;

    private Fork(String mainClass, List<String> arguments) {
        this.mainClass = mainClass;
        this.arguments = arguments;
    }

    /** An unwoven run, with the folder or jar of {@code mainClass} on the class path. */
    static Fork of(Class<?> mainClass, String... arguments) {
        return of(mainClass.getName(), arguments).classPathOf(mainClass);
    }

    /** An unwoven run, with only the agent and toolkit jars on the class path. */
    static Fork of(String mainClass, String... arguments) {
        return new Fork(mainClass, List.of(arguments)).classPath(Project.AGENT_JAR, Project.TOOLKIT_JAR);
    }

    Fork woven() {
        return woven("");
    }

    /** Adds the agent, with {@code KEY=VALUE,KEY=VALUE} as its argument. */
    Fork woven(String agentArgument) {
        Fork fork = copy();
        fork.agentFlag = "-javaagent:" + Project.AGENT_JAR + (agentArgument.isEmpty() ? "" : "=" + agentArgument);
        return fork;
    }

    /** Woven, and on the parallel engine whether or not that pays. */
    Fork parallel(int workers) {
        return (agentFlag.isEmpty() ? woven() : this)
                .option("engine", "parallel")
                .option("workers", workers);
    }

    /** Started by {@code weft run}, on a cluster that the flags describe. */
    Fork clustered(String... flags) {
        Fork fork = copy();
        fork.clusterFlags.addAll(List.of(flags));
        return fork;
    }

    /** Without the optimising compiler, which takes a quarter of a short run's time. For tests that do not rest on what it does. */
    Fork unoptimised() {
        return jvmFlags("-XX:TieredStopAtLevel=1");
    }

    /** On a cluster of this machine. */
    Fork onNodes(int nodes) {
        return clustered("--nodes", "" + nodes).option("engine", "parallel").unoptimised();
    }

    /** Sets {@code -Dweft.KEY=VALUE}. */
    Fork option(String key, Object value) {
        Fork fork = copy();
        fork.options.put(key, value.toString());
        return fork;
    }

    /** Adds flags, which come before the agent's. */
    Fork jvmFlags(String... flags) {
        Fork fork = copy();
        fork.jvmFlags.addAll(List.of(flags));
        return fork;
    }

    Fork classPath(Path... entries) {
        Fork fork = copy();
        fork.classPath.addAll(List.of(entries));
        return fork;
    }

    /** Adds the folder or jar that holds {@code type} to the class path. */
    Fork classPathOf(Class<?> type) {
        return classPath(Jars.of(type));
    }

    /** Adds entries that come before the agent jar. */
    Fork classPathFirst(Path... entries) {
        Fork fork = copy();
        fork.classPath.addAll(0, List.of(entries));
        return fork;
    }

    Fork deadline(Duration limit) {
        Fork fork = copy();
        fork.deadline = limit;
        return fork;
    }

    /** Runs to the end, and collects the stats unless the {@code stats} option sends them elsewhere. */
    Outcome run() {
        Path stats = Child.temporaryFile();
        try (Child child = (options.containsKey("stats") ? this : option("stats", stats)).start()) {
            return child.await(stats);
        } finally {
            Child.delete(stats);
        }
    }

    /** Starts the JVM, for a test that acts while it runs. */
    Child start() {
        return new Child(new ProcessBuilder(command()), deadline);
    }

    /** Returns the words of the command line. */
    List<String> command() {
        List<String> command = new ArrayList<>();
        command.add(Project.JAVA_HOME.resolve("bin/java").toString());
        String prefix = clusterFlags.isEmpty() ? "" : "-J";
        if (!clusterFlags.isEmpty()) {
            command.addAll(ClassArchive.COMMAND.flags());
            command.addAll(List.of("-XX:TieredStopAtLevel=1", "-jar", Project.CLI_JAR.toString(), "run"));
            command.addAll(clusterFlags);
            ClassArchive.NODE.flags().forEach(flag -> command.add(prefix + flag));
        } else if (classPath.get(0).equals(Project.AGENT_JAR)) {
            command.addAll(ClassArchive.ONE_JVM.flags());
        }
        command.add(prefix + "-ea:dev.weft.internal...");
        jvmFlags.forEach(flag -> command.add(prefix + flag));
        if (!agentFlag.isEmpty() && clusterFlags.isEmpty()) {
            command.add(agentFlag);
        }
        options.forEach((key, value) -> command.add(prefix + "-Dweft." + key + "=" + value));
        command.add("-cp");
        command.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        command.add(mainClass);
        command.addAll(arguments);
        return command;
    }

    private Fork copy() {
        Fork fork = new Fork(mainClass, arguments);
        fork.jvmFlags.addAll(jvmFlags);
        fork.classPath.addAll(classPath);
        fork.options.putAll(options);
        fork.clusterFlags.addAll(clusterFlags);
        fork.agentFlag = agentFlag;
        fork.deadline = deadline;
        return fork;
    }
}
