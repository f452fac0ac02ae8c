package dev.weft.internal.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts the nodes that this command is responsible for, and sees that none outlives the run. */
final class Nodes {
    private static final String PROPERTY = "-Ddev.weft.cluster.";
    private static final String FOLLOWER = "dev.weft.internal.cluster.Launch";

    /** A node that is told of another's end needs no longer than this for its shutdown hooks. */
    private static final long PATIENCE_SECONDS = 10;

    private final ClusterFlags.Part part;
    private final Recipe recipe;
    private final Supervisor supervisor;
    private final Scratch scratch;

    Nodes(ClusterFlags.Part part, Recipe recipe, Supervisor supervisor, Scratch scratch) {
        this.scratch = scratch;
        this.part = part;
        this.recipe = recipe;
        this.supervisor = supervisor;
    }

    /** Whether node 0, which has the output and the results, is among them. */
    boolean includeFirst() {
        return part.rank() <= 0;
    }

    /** Returns the exit code of the lowest rank that this command starts. */
    int run(StatsWatch stats, ResultsWatch results) throws IOException, InterruptedException {
        Path memory = Path.of("/dev/shm");
        JobStep step = part.step();
        Path notice = part.given() == null && step != null ? Gathering.noticeOf(step) : null;
        List<Process> nodes = new ArrayList<>();
        try (Scratch shared =
                Files.isWritable(memory) ? new Scratch(Files.createTempDirectory(memory, "weft")) : Scratch.create()) {
            Gathering gathering = gather(notice);
            try {
                for (int rank = Math.max(0, part.rank());
                        rank < (part.rank() < 0 ? part.nodes() : part.rank() + 1);
                        rank++) {
                    nodes.add(supervisor.start(jvm(rank, gathering, shared, stats, results)));
                }
                return await(nodes, gathering);
            } finally {
                for (Process node : nodes) {
                    node.destroyForcibly().waitFor();
                }
                if (notice != null && part.rank() == 0) {
                    Files.deleteIfExists(notice);
                }
            }
        }
    }

    private Gathering gather(@Nullable Path notice) throws IOException, InterruptedException {
        if (part.given() != null) {
            return part.given();
        } else if (notice != null && part.rank() > 0) {
            return Gathering.await(notice, Files.getOwner(scratch.folder()), part.timeoutSeconds());
        }
        Gathering gathering = Gathering.local(part.nodes());
        if (notice != null) {
            gathering.post(notice);
        }
        return gathering;
    }

    private ProcessBuilder jvm(int rank, Gathering gathering, Scratch shared, StatsWatch stats, ResultsWatch results)
            throws IOException {
        Launcher model = recipe.launcher();
        Target target = model.target();
        Target node = new Target(
                rank == 0 ? target.mainClass() : FOLLOWER,
                rank == 0 ? target.arguments() : List.of(),
                target.classPath().withFirst(Installation.clusterJar()),
                target.jvmFlags());
        Launcher launcher = new Launcher(model.installation(), node, model.jvmFlags())
                .with(List.of(
                        // Aeron needs the first. The second lets node 0 outlast the model's shutdown hooks.
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "--add-opens=java.base/jdk.internal.access=ALL-UNNAMED",
                        // A node finds the stubs that it no longer needs by asking for a collection.
                        "-XX:-DisableExplicitGC",
                        PROPERTY + "rank=" + rank,
                        PROPERTY + "peers=" + gathering.peers(),
                        PROPERTY + "folder=" + shared.file("node" + rank),
                        PROPERTY + "notice=" + scratch.file("obituary"),
                        PROPERTY + "timeout=" + part.timeoutSeconds()));
        ProcessBuilder jvm = new Recipe(launcher, false, recipe.settings(), recipe.modelWords()).jvm(stats, results);
        jvm.environment().put(ClusterFlags.SECRET_VARIABLE, gathering.secret());
        return rank == 0
                ? jvm.inheritIO()
                : jvm.redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT);
    }

    private int await(List<Process> nodes, Gathering gathering) throws IOException, InterruptedException {
        Process ended = (Process)
                CompletableFuture.anyOf(nodes.stream().map(Process::onExit).toArray(CompletableFuture[]::new))
                        .join();
        int rank = nodes.indexOf(ended);
        if (ended.exitValue() != 0 && nodes.size() > 1) {
            // The others would find out by its silence, but only after the timeout.
            Path draft = Files.writeString(
                    scratch.file("draft"),
                    "node " + rank + " ("
                            + Gathering.endpoint(gathering.addresses().get(rank)) + ") has died with exit code "
                            + ended.exitValue());
            Files.move(draft, scratch.file("obituary"), StandardCopyOption.ATOMIC_MOVE);
        }
        int exitCode = nodes.get(0).waitFor();
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        for (Process node : nodes) {
            node.waitFor(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        return exitCode;
    }
}
