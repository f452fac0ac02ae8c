package dev.weft.internal.cli.cluster;

import dev.weft.internal.cli.launch.ClassPath;
import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.UsageException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of a command line that spreads a run over several JVMs. */
public final class ClusterFlags {
    static final String SECRET_VARIABLE = "WEFT_SECRET";

    private static final int DEFAULT_PORT = 20_121;
    private static final int DEFAULT_TIMEOUT_SECONDS = 20;
    private static final int MAX_TIMEOUT_SECONDS = 3600;
    private static final int MIN_SECRET_LENGTH = 16;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Runs on N JVMs: on this machine, or one under each rank of mpirun or srun.")
    private @Nullable String nodes;

    @Option(
            names = "--hosts",
            paramLabel = "FILE",
            description = "Runs as one of the nodes in FILE, a HOST or HOST:PORT on each line.")
    private @Nullable String hosts;

    @Option(names = "--peers", paramLabel = "LIST", description = "The same, as HOST:PORT,HOST:PORT.")
    private @Nullable String peers;

    @Option(
            names = "--rank",
            paramLabel = "R",
            description = "Which of those nodes this is, from 0. mpirun and srun say so themselves.")
    private @Nullable String rank;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The UDP port of a host that has none. The default is 20121.")
    private @Nullable String port;

    @Option(
            names = "--secret-file",
            paramLabel = "FILE",
            description = "Holds the secret of those nodes, unless WEFT_SECRET does.")
    private @Nullable String secretFile;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The silence after which a node counts as dead. The default is 20.")
    private @Nullable String timeout;

    /**
     * A cluster, and this command's part in it.
     *
     * @param rank the one node that this command starts, or -1 if it starts all
     * @param given null if the nodes are on this machine, and their addresses and secret are to be made up
     * @param step the job that has one such command for each node, if any
     */
    public record ClusterPart(
            int nodes,
            int rank,
            @Nullable ClusterConfig given,
            @Nullable JobStep step,
            int timeoutSeconds) {}

    /** Returns null if the run is not on a cluster. */
    public @Nullable ClusterPart part(Map<String, String> environment) {
        if (hosts != null && peers != null) {
            throw new UsageException("give --hosts or --peers, not both");
        } else if (hosts == null && peers == null) {
            needs(rank, "--rank", "--hosts or --peers");
            needs(port, "--port", "--hosts or --peers");
            needs(secretFile, "--secret-file", "--hosts or --peers");
            if (nodes == null) {
                needs(timeout, "--timeout", "--nodes, --hosts or --peers");
                return null;
            }
        }
        int seconds = number(timeout, "--timeout", 1, MAX_TIMEOUT_SECONDS, DEFAULT_TIMEOUT_SECONDS);
        int firstPort = number(port, "--port", 1, HostList.MAX_PORT, DEFAULT_PORT);
        List<InetSocketAddress> addresses = hosts != null
                ? HostList.read(ClassPath.path(hosts), firstPort)
                : peers != null ? HostList.parse(peers, firstPort) : List.of();
        int count = number(nodes, "--nodes", 1, HostList.MAX_NODES, addresses.size());
        JobStep step = rank == null ? JobStep.of(environment) : null;
        if (!addresses.isEmpty() && addresses.size() != count) {
            throw new UsageException(
                    "--nodes is " + count + ", but " + RunSummary.count(addresses.size(), "node") + " are listed");
        } else if (step != null && step.size() != count) {
            throw new UsageException(
                    step.launcher() + " has started " + step.size() + " ranks for " + RunSummary.count(count, "node"));
        } else if (addresses.isEmpty()) {
            if (step != null && !step.oneHost()) {
                throw new UsageException(
                        step.launcher() + " has started ranks on several hosts: list them with --hosts");
            }
            return count == 1 ? null : new ClusterPart(count, step == null ? -1 : step.rank(), null, step, seconds);
        } else if (rank == null && step == null && count > 1) {
            throw new UsageException(
                    "say which of the listed nodes this is with --rank, or start them with mpirun or srun");
        }
        int own = number(rank, "--rank", 0, count - 1, step == null ? 0 : step.rank());
        return count == 1
                ? null
                : new ClusterPart(count, own, new ClusterConfig(addresses, secret(environment)), step, seconds);
    }

    private String secret(Map<String, String> environment) {
        String secret = (secretFile == null
                        ? environment.getOrDefault(SECRET_VARIABLE, "")
                        : HostList.text(ClassPath.path(secretFile), "secret file"))
                .strip();
        if (secret.length() < MIN_SECRET_LENGTH || secret.length() > 1024 || !secret.matches("[ -~]*")) {
            throw new UsageException("listed nodes need one secret of 16 to 1,024 ASCII characters, in "
                    + (secretFile == null ? SECRET_VARIABLE + " or a --secret-file" : secretFile)
                    + "; openssl rand -hex 32 makes one");
        }
        return secret;
    }

    private static void needs(@Nullable String value, String flag, String other) {
        if (value != null) {
            throw new UsageException(flag + " needs " + other);
        }
    }

    private static int number(@Nullable String text, String flag, int least, int most, int otherwise) {
        if (text == null) {
            return otherwise;
        }
        long value = text.strip().matches("\\d{1,18}") ? Long.parseLong(text.strip()) : -1;
        if (value < least || value > most) {
            throw new UsageException(
                    "bad value '" + text + "' for " + flag + ": expected a whole number from " + least + " to " + most);
        }
        return (int) value;
    }
}
