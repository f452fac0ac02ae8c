package dev.weft.internal.cli;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserPrincipal;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** The addresses of a run's nodes, and the secret that they share. */
record Gathering(List<InetSocketAddress> addresses, String secret) {
    private static final int SECRET_BYTES = 32;
    private static final long POLL_MILLIS = 20;

    /** Makes up a secret, and finds free ports on the loopback address. */
    static Gathering local(int nodes) throws IOException {
        List<DatagramSocket> sockets = new ArrayList<>();
        try {
            while (sockets.size() < nodes) {
                sockets.add(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
            }
            byte[] secret = new byte[SECRET_BYTES];
            new SecureRandom().nextBytes(secret);
            return new Gathering(
                    sockets.stream()
                            .map(socket ->
                                    new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort()))
                            .toList(),
                    HexFormat.of().formatHex(secret));
        } finally {
            sockets.forEach(DatagramSocket::close);
        }
    }

    /** The file, readable by its owner alone, in which rank 0 of a job on one host tells the other ranks. */
    static Path noticeOf(JobStep step) {
        String job = System.getProperty("user.name") + "-" + step.job();
        return Path.of(System.getProperty("java.io.tmpdir"), "weft-job-" + job.replaceAll("[^\\w.-]", "_"));
    }

    void post(Path notice) throws IOException {
        Path draft = Files.createTempFile(notice.getParent(), "weft", "");
        try {
            Files.write(draft, List.of("" + ProcessHandle.current().pid(), secret, peers()));
            Files.move(draft, notice, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Waits for a notice that this user's rank 0 has posted, and that is no leftover of an earlier job. */
    static Gathering await(Path notice, UserPrincipal user, int seconds) throws IOException, InterruptedException {
        for (long waited = 0; waited < 1000L * seconds; waited += POLL_MILLIS) {
            if (Files.isRegularFile(notice, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(notice, LinkOption.NOFOLLOW_LINKS).equals(user)) {
                List<String> lines = Files.readAllLines(notice);
                if (lines.size() == 3
                        && lines.get(0).matches("\\d{1,18}")
                        && ProcessHandle.of(Long.parseLong(lines.get(0))).isPresent()) {
                    return new Gathering(HostList.parse(lines.get(2), 0), lines.get(1));
                }
            }
            Thread.sleep(POLL_MILLIS);
        }
        throw new Refusal(
                "node 0 did not start on this host within " + seconds + " s; nodes on several hosts need --hosts");
    }

    String peers() {
        return addresses.stream().map(Gathering::endpoint).collect(Collectors.joining(","));
    }

    static String endpoint(InetSocketAddress node) {
        String host = node.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + node.getPort();
    }

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return peers();
    }
}
