package dev.weft.internal.cli.cluster;

import dev.weft.internal.cli.launch.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;

/** The addresses of a run's nodes, and the secret that they share. */
record ClusterConfig(List<InetSocketAddress> addresses, String secret) {
    private static final int SECRET_BYTES = 32;
    private static final long POLL_MILLIS = 20;

    /** Makes up a secret, and finds free ports on the loopback address. */
    static ClusterConfig local(int nodes) throws IOException {
        byte[] secret = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        return new ClusterConfig(FreePorts.onLoopback(nodes), HexFormat.of().formatHex(secret));
    }

    /** The socket, in a folder that only its owner can enter, at which rank 0 of a job on one host tells the other ranks. */
    static Path noticeOf(JobStep step) {
        byte[] job = (System.getProperty("user.name") + "-" + step.job()).getBytes(StandardCharsets.UTF_8);
        return SecretServer.parentFolder()
                .resolve("weft-job-" + UUID.nameUUIDFromBytes(job))
                .resolve("s");
    }

    /** Answers the other ranks until the result is closed. The folder may be left from an earlier job of the same name. */
    SecretServer post(Path notice, UserPrincipal user) throws IOException {
        Path folder = Objects.requireNonNull(notice.getParent());
        if (!isPrivate(folder, user)) {
            Path draft = Files.createTempDirectory(folder.getParent(), "weft");
            try {
                Files.move(draft, folder);
            } catch (FileAlreadyExistsException anothers) {
                Files.delete(draft);
                throw new UsageException(folder + " is in the way, and is not this user's alone");
            }
        }
        return new SecretServer(notice, secret + "\n" + peers());
    }

    private static boolean isPrivate(Path folder, UserPrincipal user) throws IOException {
        return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user)
                && Files.getPosixFilePermissions(folder).equals(PosixFilePermissions.fromString("rwx------"));
    }

    /** Waits until this user's rank 0 answers. */
    static ClusterConfig await(Path notice, UserPrincipal user, int seconds) throws InterruptedException {
        for (long waited = 0; waited < 1000L * seconds; waited += POLL_MILLIS) {
            try {
                List<String> lines = isPrivate(Objects.requireNonNull(notice.getParent()), user)
                        ? SecretServer.ask(notice).lines().toList()
                        : List.of();
                if (lines.size() == 2) {
                    return new ClusterConfig(HostList.parse(lines.get(1), 0), lines.get(0));
                }
            } catch (IOException notYet) {
                // The socket is missing, or left from an earlier job.
            }
            Thread.sleep(POLL_MILLIS);
        }
        throw new UsageException(
                "node 0 did not start on this host within " + seconds + " s; nodes on several hosts need --hosts");
    }

    String peers() {
        return addresses.stream().map(ClusterConfig::endpoint).collect(Collectors.joining(","));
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
