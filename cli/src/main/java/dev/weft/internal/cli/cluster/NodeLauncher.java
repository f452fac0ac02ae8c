package dev.weft.internal.cli.cluster;

import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ModelTarget;
import dev.weft.internal.cli.launch.ResultsWatch;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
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
public final class NodeLauncher {
    private static final String PROPERTY = "-Ddev.weft.cluster.";
    private static final String FOLLOWER = "dev.weft.internal.cluster.Launch";

    /** A node that is told of another's end needs no longer than this for its shutdown hooks. */
    private static final long PATIENCE_SECONDS = 10;

    /** Aeron's files: its control file, and three terms for each direction of a link. */
    private static final long BYTES_PER_NODE = 12 << 20;

    private static final long BYTES_PER_LINK = 7 << 20;

    private final ClusterFlags.ClusterPart part;
    private final LaunchSpec launchSpec;
    private final Supervisor supervisor;
    private final TemporaryFolder temporary;

    public NodeLauncher(
            ClusterFlags.ClusterPart part, LaunchSpec launchSpec, Supervisor supervisor, TemporaryFolder temporary) {
        this.temporary = temporary;
        this.part = part;
        this.launchSpec = launchSpec;
        this.supervisor = supervisor;
    }

    /** Whether node 0, which has the output and the results, is among them. */
    public boolean includeFirst() {
        return part.rank() <= 0;
    }

    /** Returns the exit code of the lowest rank that this command starts. */
    public int run(StatsWatch stats, ResultsWatch results) throws IOException, InterruptedException {
        JobStep step = part.step();
        Path notice = part.given() == null && step != null ? ClusterConfig.noticeOf(step) : null;
        UserPrincipal user = Files.getOwner(temporary.folder());
        if (notice != null && part.rank() > 0) {
            return run(ClusterConfig.await(notice, user, part.timeoutSeconds()), stats, results);
        }
        ClusterConfig config = part.given() != null ? part.given() : ClusterConfig.local(part.nodes());
        if (notice == null) {
            return run(config, stats, results);
        }
        SecretServer posted = config.post(notice, user);
        try (posted) {
            return run(config, stats, results);
        } finally {
            Files.deleteIfExists(Objects.requireNonNull(notice.getParent()));
        }
    }

    private int run(ClusterConfig config, StatsWatch stats, ResultsWatch results)
            throws IOException, InterruptedException {
        List<Process> nodes = new ArrayList<>();
        try (TemporaryFolder shared = sharedMemory(Path.of("/dev/shm"), config, part.rank());
                TemporaryFolder sockets =
                        new TemporaryFolder(Files.createTempDirectory(SecretServer.parentFolder(), "weft"));
                SecretServer secret = new SecretServer(sockets.file("s"), config.secret())) {
            try {
                for (int rank = Math.max(0, part.rank());
                        rank < (part.rank() < 0 ? part.nodes() : part.rank() + 1);
                        rank++) {
                    nodes.add(supervisor.start(jvm(rank, config, shared, secret, stats, results)));
                }
                return await(nodes, config);
            } finally {
                for (Process node : nodes) {
                    node.destroyForcibly().waitFor();
                }
            }
        }
    }

    /** Makes a folder in memory if the nodes of this host fit there, and otherwise on disk. A JVM crashes if a mapped file has no room. */
    static TemporaryFolder sharedMemory(Path memory, ClusterConfig config, int rank) throws IOException {
        boolean fits =
                Files.isWritable(memory) && Files.getFileStore(memory).getUsableSpace() >= sharedBytes(config, rank);
        return fits ? new TemporaryFolder(Files.createTempDirectory(memory, "weft")) : TemporaryFolder.create();
    }

    static long sharedBytes(ClusterConfig config, int rank) {
        List<InetSocketAddress> all = config.addresses();
        InetAddress own = all.get(Math.max(0, rank)).getAddress();
        long here = all.stream()
                .filter(node -> own.isLoopbackAddress() || node.getAddress().equals(own))
                .count();
        return here * (BYTES_PER_NODE + BYTES_PER_LINK * (all.size() - 1));
    }

    private ProcessBuilder jvm(
            int rank,
            ClusterConfig config,
            TemporaryFolder shared,
            SecretServer secret,
            StatsWatch stats,
            ResultsWatch results)
            throws IOException {
        Launcher model = launchSpec.launcher();
        ModelTarget target = model.target();
        ModelTarget node = new ModelTarget(
                rank == 0 ? target.mainClass() : FOLLOWER,
                rank == 0 ? target.arguments() : List.of(),
                target.classPath().withFirst(Installation.clusterJar()),
                target.jvmFlags());
        Launcher launcher = new Launcher(model.installation(), node, model.jvmFlags())
                .withRoomForBarriers()
                .with(List.of(
                        // Aeron needs the first. The second lets node 0 outlast the model's shutdown hooks.
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "--add-opens=java.base/jdk.internal.access=ALL-UNNAMED",
                        // A node finds the stubs that it no longer needs by asking for a collection.
                        "-XX:-DisableExplicitGC",
                        PROPERTY + "rank=" + rank,
                        PROPERTY + "peers=" + config.peers(),
                        PROPERTY + "folder=" + shared.file("node" + rank),
                        PROPERTY + "notice=" + temporary.file("obituary"),
                        PROPERTY + "secretSocket=" + secret.socket,
                        PROPERTY + "timeout=" + part.timeoutSeconds()));
        ProcessBuilder jvm =
                new LaunchSpec(launcher, false, launchSpec.settings(), launchSpec.modelWords()).jvm(stats, results);
        jvm.environment().remove(ClusterFlags.SECRET_VARIABLE);
        return rank == 0
                ? jvm.inheritIO()
                : jvm.redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT);
    }

    private int await(List<Process> nodes, ClusterConfig config) throws IOException, InterruptedException {
        Process ended = (Process)
                CompletableFuture.anyOf(nodes.stream().map(Process::onExit).toArray(CompletableFuture[]::new))
                        .join();
        int rank = nodes.indexOf(ended);
        if (ended.exitValue() != 0 && nodes.size() > 1) {
            // The others would find out by its silence, but only after the timeout.
            Path draft = Files.writeString(
                    temporary.file("draft"),
                    "node " + rank + " ("
                            + ClusterConfig.endpoint(config.addresses().get(rank)) + ") has died with exit code "
                            + ended.exitValue());
            Files.move(draft, temporary.file("obituary"), StandardCopyOption.ATOMIC_MOVE);
        }
        int exitCode = nodes.get(0).waitFor();
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        for (Process node : nodes) {
            node.waitFor(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        return exitCode;
    }
}
