package dev.weft.internal.cluster;

import dev.weft.internal.cluster.net.Broken;
import dev.weft.internal.cluster.net.Greeting;
import dev.weft.internal.cluster.net.Roster;
import dev.weft.internal.cluster.net.Terms;
import dev.weft.internal.cluster.node.Demise;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.pause.Copies;
import dev.weft.internal.cluster.pause.Director;
import dev.weft.internal.cluster.pause.Follower;
import dev.weft.internal.cluster.pause.Reclaim;
import dev.weft.internal.cluster.warp.Console;
import dev.weft.internal.options.Options;
import dev.weft.internal.run.Venture;
import dev.weft.internal.state.Dispersal;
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

    private static @Nullable Node node;
    private static @Nullable Reclaim reclaim;

    private Launch() {}

    /** Returns once all nodes have met, or ends the JVM with one line that says why they cannot. */
    @SuppressWarnings("SystemExitOutsideMain")
    public static void join() throws IOException, ReflectiveOperationException {
        Roster roster = Roster.current();
        Node joined;
        try {
            joined = new Node(roster, greeting(roster));
        } catch (Broken refused) {
            System.err.println("weft: " + refused.getMessage());
            System.exit(Demise.FAILED);
            return;
        }
        Reclaim reclaiming = new Reclaim(joined);
        Copies copies = new Copies(joined);
        node = joined;
        reclaim = reclaiming;
        Dispersal.install(copies);
        joined.demise.watch();
        if (roster.rank() == 0) {
            Venture.MAKER.set((options, totals) -> new Director(
                    joined, copies, reclaiming, options, totals, Options.isSet("workers") ? options.workers() : 0));
            afterAllHooks(joined.demise::dismissAll);
        }
    }

    private static Greeting greeting(Roster roster) throws IOException {
        List<Path> classPath = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(Path::of)
                .toList();
        InetAddress address = roster.addresses().get(roster.rank()).getAddress();
        return Greeting.of(
                (address.isLoopbackAddress() ? "localhost" : address.getHostAddress()) + allowedCores(),
                Runtime.getRuntime().availableProcessors(),
                Terms.of(classPath, roster.size(), Options.current()));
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
        Node joined = Objects.requireNonNull(node, "a node needs Weft's agent");
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(joined.demise::stopped, "weft-signal"));
            Console.install();
            new Follower(joined, Objects.requireNonNull(reclaim)).follow();
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            throw joined.demise.fail(failure);
        }
    }
}
