package dev.weft.internal.cluster;

import dev.weft.internal.cluster.coordination.ClusterEngine;
import dev.weft.internal.cluster.coordination.CommittedStateCache;
import dev.weft.internal.cluster.coordination.Follower;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeShutdown;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.cluster.speculation.RemoteConsole;
import dev.weft.internal.cluster.transport.ClusterFailureException;
import dev.weft.internal.cluster.transport.CompatibilityFingerprint;
import dev.weft.internal.cluster.transport.Handshake;
import dev.weft.internal.cluster.transport.NodeList;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.DistributedEngine;
import dev.weft.internal.state.ClusterMode;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes this JVM a node. The agent calls {@link #join} before any {@code main}, which on node 0 is the model's. */
public final class Launch {
    /** The JDK runs the hooks of programs in slot 1, and its own in the slots up to 2. */
    private static final int AFTER_ALL_HOOKS = 3;

    private static @Nullable ClusterNode node;
    private static @Nullable DistributedCollector reclaim;

    private Launch() {}

    /** Returns once all nodes have met, or ends the JVM with one line that says why they cannot. */
    @SuppressWarnings("SystemExitOutsideMain")
    public static void join() throws IOException, ReflectiveOperationException {
        NodeList nodeList = NodeList.current();
        ClusterNode joined;
        try {
            joined = ClusterNode.join(nodeList, handshake(nodeList));
        } catch (ClusterFailureException refused) {
            System.err.println("weft: " + refused.getMessage());
            System.exit(NodeShutdown.FAILED);
            return;
        }
        DistributedCollector reclaiming = new DistributedCollector(joined);
        CommittedStateCache copies = new CommittedStateCache(joined);
        node = joined;
        reclaim = reclaiming;
        ClusterMode.install(copies);
        joined.shutdown.watch();
        if (nodeList.rank() == 0) {
            DistributedEngine.MAKER.set((options, totals) -> new ClusterEngine(
                    joined, copies, reclaiming, options, totals, Options.isSet("workers") ? options.workers() : 0));
            afterAllHooks(joined.shutdown::dismissAll);
        }
    }

    private static Handshake handshake(NodeList nodeList) throws IOException {
        List<Path> classPath = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(Path::of)
                .toList();
        InetAddress address = nodeList.addresses().get(nodeList.rank()).getAddress();
        return Handshake.of(
                (address.isLoopbackAddress() ? "localhost" : address.getHostAddress()) + allowedCores(),
                Runtime.getRuntime().availableProcessors(),
                CompatibilityFingerprint.of(classPath, nodeList.size(), Options.current()));
    }

    /** Returns the cores that Linux lets this process use. Nodes that a launcher has bound to different ones have none to share. */
    private static String allowedCores() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.startsWith("Cpus_allowed_list"))
                    .findAny()
                    .orElse("");
        } catch (IOException otherSystem) {
            return "";
        }
    }

    /** The model's own hooks may still read state that is on other nodes, and hooks of programs run in no order. */
    private static void afterAllHooks(Runnable hook) throws ReflectiveOperationException {
        Object access = Class.forName("jdk.internal.access.SharedSecrets")
                .getMethod("getJavaLangAccess")
                .invoke(null);
        Method register = Class.forName("jdk.internal.access.JavaLangAccess")
                .getMethod("registerShutdownHook", int.class, boolean.class, Runnable.class);
        register.invoke(access, AFTER_ALL_HOOKS, false, hook);
    }

    /** The program of every node but 0. */
    public static void main(String[] args) {
        ClusterNode joined = Objects.requireNonNull(node, "a node needs Weft's agent");
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(joined.shutdown::stopped, "weft-signal"));
            RemoteConsole.install();
            new Follower(joined, Objects.requireNonNull(reclaim)).follow();
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            throw joined.shutdown.fail(failure);
        }
    }
}
