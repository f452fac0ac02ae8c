package dev.weft.benchmarks;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A model in a JVM of its own, whose flags are the defaults but for those given. */
record Jvm(String label, Model model, List<String> flags) implements Contender {
    static String agentJar() {
        return Objects.requireNonNull(
                System.getProperty("dev.weft.benchmarks.agent"), "start this with benchmarks/run");
    }

    static String agentFlag() {
        return "-javaagent:" + agentJar();
    }

    @Override
    public Outcome run() {
        return withStats(this::command);
    }

    /** Runs a command that is given a file for its stats. */
    static Outcome withStats(Function<Path, List<String>> command) {
        try {
            Path stats = Files.createTempFile("weft-stats", ".json");
            try {
                Outcome outcome = Child.run(command.apply(stats));
                String json = Files.readString(stats);
                return json.isEmpty()
                        ? outcome
                        : new Outcome(
                                outcome.output(), JsonParser.parseString(json).getAsJsonObject(), outcome.seconds());
            } finally {
                Files.delete(stats);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    private List<String> command(Path stats) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of(
                "-Dweft.stats=" + stats,
                "-cp",
                System.getProperty("java.class.path"),
                model.main().getName()));
        command.addAll(model.arguments());
        return command;
    }
}
