package dev.weft.it;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The nodes of one run, each started by a command of its own as on separate hosts. Closing kills what is left. */
final class Ranks implements AutoCloseable {
    static final String SECRET = "a secret for tests only";

    final List<Child> commands = new ArrayList<>();

    /** Returns loopback addresses that are free for the moment, with commas between them. */
    static String freePeers(int count) throws IOException {
        List<DatagramSocket> sockets = new ArrayList<>();
        try {
            while (sockets.size() < count) {
                sockets.add(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
            }
            return sockets.stream()
                    .map(socket -> "127.0.0.1:" + socket.getLocalPort())
                    .collect(Collectors.joining(","));
        } finally {
            sockets.forEach(DatagramSocket::close);
        }
    }

    Ranks start(Fork node, Map<String, String> environment) {
        var builder = new ProcessBuilder(node.unoptimised().command());
        builder.environment().putAll(environment);
        commands.add(new Child(builder, Child.DEFAULT_DEADLINE));
        return this;
    }

    /** Starts the next rank. */
    Ranks start(Fork model, String peers) {
        return start(model.clustered("--peers", peers, "--rank", "" + commands.size()), Map.of("WEFT_SECRET", SECRET));
    }

    List<Outcome> await() {
        return commands.stream().map(Child::await).toList();
    }

    @Override
    public void close() {
        commands.forEach(Child::close);
    }
}
