package dev.weft.internal.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Starts the nodes that this command is responsible for, and sees that none outlives the run. */
final class Nodes {
    private static final String PROPERTY = "-Ddev.weft.cluster.";
    private static final String FOLLOWER = "dev.weft.internal.cluster.Launch";

    /** A node that is told of another's end needs no longer than this for its shutdown hooks. */
    private static final long PATIENCE_SECONDS = 10;

    /** Aeron's files: its control file, and three terms for each direction of a link. */
    private static final long BYTES_PER_NODE = 12 << 20;

    private static final long BYTES_PER_LINK = 7 << 20;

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
        JobStep step = part.step();
        Path notice = part.given() == null && step != null ? Gathering.noticeOf(step) : null;
        UserPrincipal user = Files.getOwner(scratch.folder());
        if (notice != null && part.rank() > 0) {
            return run(Gathering.await(notice, user, part.timeoutSeconds()), stats, results);
        }
        Gathering gathering = part.given() != null ? part.given() : Gathering.local(part.nodes());
        if (notice == null) {
            return run(gathering, stats, results);
        }
        SecretServer posted = gathering.post(notice, user);
        try (posted) {
            return run(gathering, stats, results);
        } finally {
            Files.deleteIfExists(Objects.requireNonNull(notice.getParent()));
        }
    }

    private int run(Gathering gathering, StatsWatch stats, ResultsWatch results)
            throws IOException, InterruptedException {
        List<Process> nodes = new ArrayList<>();
        try (Scratch shared = sharedMemory(Path.of("/dev/shm"), gathering, part.rank());
                Scratch sockets = new Scratch(Files.createTempDirectory(SecretServer.parentFolder(), "weft"));
                SecretServer secret = new SecretServer(sockets.file("s"), gathering.secret())) {
            try {
                for (int rank = Math.max(0, part.rank());
                        rank < (part.rank() < 0 ? part.nodes() : part.rank() + 1);
                        rank++) {
                    nodes.add(supervisor.start(jvm(rank, gathering, shared, secret, stats, results)));
                }
                return await(nodes, gathering);
            } finally {
                for (Process node : nodes) {
                    node.destroyForcibly().waitFor();
                }
            }
        }
    }

    /** Makes a folder in memory if the nodes of this host fit there, and otherwise on disk. A JVM crashes if a mapped file has no room. */
    static Scratch sharedMemory(Path memory, Gathering gathering, int rank) throws IOException {
        boolean fits =
                Files.isWritable(memory) && Files.getFileStore(memory).getUsableSpace() >= sharedBytes(gathering, rank);
        return fits ? new Scratch(Files.createTempDirectory(memory, "weft")) : Scratch.create();
    }

    static long sharedBytes(Gathering gathering, int rank) {
        List<InetSocketAddress> all = gathering.addresses();
        InetAddress own = all.get(Math.max(0, rank)).getAddress();
        long here = all.stream()
                .filter(node -> own.isLoopbackAddress() || node.getAddress().equals(own))
                .count();
        return here * (BYTES_PER_NODE + BYTES_PER_LINK * (all.size() - 1));
    }

    private ProcessBuilder jvm(
            int rank, Gathering gathering, Scratch shared, SecretServer secret, StatsWatch stats, ResultsWatch results)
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
                        PROPERTY + "secretSocket=" + secret.socket,
                        PROPERTY + "timeout=" + part.timeoutSeconds()));
        ProcessBuilder jvm = new Recipe(launcher, false, recipe.settings(), recipe.modelWords()).jvm(stats, results);
        jvm.environment().remove(ClusterFlags.SECRET_VARIABLE);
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
