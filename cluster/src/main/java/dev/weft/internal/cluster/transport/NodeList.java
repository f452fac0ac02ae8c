package dev.weft.internal.cluster.transport;

import dev.weft.internal.state.ClusterMode;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a run, as {@code weft run} describes them to each.
 *
 * @param addresses where each node receives, by rank
 * @param folder for this node's shared-memory files, inside one that only this user can enter
 * @param notice where the command that started all nodes says that one has ended
 * @param timeoutNanos the silence after which a node counts as dead
 * @param lossRate the share of arriving packets that are dropped, for tests
 */
public record NodeList(
        int rank,
        List<InetSocketAddress> addresses,
        String secret,
        Path folder,
        Path notice,
        long timeoutNanos,
        double lossRate,
        long lossSeed) {
    private static final String PREFIX = "dev.weft.cluster.";

    /** Reads this JVM's properties, and asks the command for the secret, which a flight recording would find among those or in the environment. */
    public static NodeList current() throws IOException {
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String peer : setting("peers").split(",", -1)) {
            int colon = peer.lastIndexOf(':');
            addresses.add(new InetSocketAddress(peer.substring(0, colon), Integer.parseInt(peer.substring(colon + 1))));
        }
        return new NodeList(
                ClusterMode.RANK,
                addresses,
                askFor(Path.of(setting("secretSocket"))),
                Path.of(setting("folder")),
                Path.of(setting("notice")),
                TimeUnit.SECONDS.toNanos(Long.parseLong(setting("timeout"))),
                Double.parseDouble(System.getProperty(PREFIX + "loss", "0")),
                Long.getLong(PREFIX + "lossSeed", 1));
    }

    private static String askFor(Path socket) throws IOException {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String setting(String key) {
        return Objects.requireNonNull(System.getProperty(PREFIX + key), PREFIX + key);
    }

    public int size() {
        return addresses.size();
    }

    /** Returns the address of a node as Aeron takes it. */
    String endpoint(int node) {
        return host(addresses.get(node).getAddress()) + ":"
                + addresses.get(node).getPort();
    }

    static String host(InetAddress address) {
        return address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }

    public String describe(int node) {
        return "node " + node + " (" + endpoint(node) + ")";
    }

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return describe(rank) + " of " + size();
    }

    /** Returns what the command that started all nodes has to say of one that ended, or null if none has. */
    @Nullable
    String obituary() {

        try {
            return Files.exists(notice) ? Files.readString(notice) : null;
        } catch (IOException beingRemoved) {
            return null;
        }
    }
}
