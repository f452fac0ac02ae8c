package dev.weft.internal.cli.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds UDP ports for nodes that have yet to start. They lie outside the range from which the system hands out ports, or a node's
 * sending socket could get one before the node that it is meant for.
 */
final class FreePorts {
    private static final int LOWEST = 10_000;
    private static final int TRIES_EACH = 200;

    private FreePorts() {}

    static List<InetSocketAddress> onLoopback(int count) throws IOException {
        int[] ephemeral = ephemeralRange();
        return onLoopback(count, ephemeral[0], ephemeral[1]);
    }

    static List<InetSocketAddress> onLoopback(int count, int firstEphemeral, int lastEphemeral) throws IOException {
        int[] others = IntStream.rangeClosed(LOWEST, HostList.MAX_PORT)
                .filter(port -> port < firstEphemeral || port > lastEphemeral)
                .toArray();
        SecureRandom random = new SecureRandom();
        List<DatagramSocket> sockets = new ArrayList<>();
        try {
            for (int tries = 0; sockets.size() < count; tries++) {
                boolean anyWillDo = others.length < count || tries >= TRIES_EACH * count;
                try {
                    sockets.add(new DatagramSocket(
                            anyWillDo ? 0 : others[random.nextInt(others.length)], InetAddress.getLoopbackAddress()));
                } catch (BindException taken) {
                    if (anyWillDo) {
                        throw taken;
                    }
                }
            }
            return sockets.stream()
                    .map(socket -> new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort()))
                    .toList();
        } finally {
            sockets.forEach(DatagramSocket::close);
        }
    }

    /** Other systems than Linux use the upper half of all ports, or less. */
    private static int[] ephemeralRange() {
        // The file gives its text to a first read only, which must be long enough.
        try (BufferedReader file = Files.newBufferedReader(Path.of("/proc/sys/net/ipv4/ip_local_port_range"))) {
            String[] ends = String.valueOf(file.readLine()).strip().split("\\s+", -1);
            return new int[] {Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])};
        } catch (IOException | NumberFormatException otherSystem) {
            return new int[] {Short.MAX_VALUE + 1, HostList.MAX_PORT};
        }
    }
}
