package dev.weft.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A model on nodes of one worker each, which {@code weft run} starts on this machine. */
record Cluster(String label, Model model, int nodes, List<String> flags) implements Contender {
    @Override
    public Outcome run() {
        Path root = Path.of(Jvm.agentJar()).resolve("../../..").normalize();
        return Jvm.withStats(stats -> {
            List<String> command = new ArrayList<>(
                    List.of(root.resolve("weft").toString(), "run", "--nodes", "" + nodes, "--workers", "1"));
            command.addAll(flags);
            command.addAll(List.of(
                    "--stats",
                    stats.toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    model.main().getName()));
            command.addAll(model.arguments());
            return command;
        });
    }
}
