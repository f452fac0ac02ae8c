package dev.weft.internal.cli.cluster;

import dev.weft.internal.cli.launch.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the addresses of a cluster's nodes, in the order of their ranks. */
final class HostList {
    static final int MAX_NODES = 1024;
    static final int MAX_PORT = 65_535;

    private static final int MAX_BYTES = 1 << 20;

    /** A host, then a port after a colon or in the next column, then what an MPI host file adds. */
    private static final Pattern LINE = Pattern.compile(
            "(?:\\[(?<six>[^\\]]+)]|(?<bare>[\\p{XDigit}.]*(?::[\\p{XDigit}.]*){2,8})|(?<name>[\\w.-]+))"
                    + "(?:[:,;\\s]+(?<port>\\d{1,9}))?(?:[,;\\s]+slots=(?<slots>\\d{1,9}))?(?:[,;\\s]+max[_-]slots=\\d+)?[,;\\s]*",
            Pattern.CASE_INSENSITIVE);

    /** In the host file of MPICH's Hydra, a number after the colon counts ranks. Nobody gives a node so low a port. */
    private static final Pattern HYDRA_SLOTS = Pattern.compile("^([\\w.-]+):([1-9]\\d{0,2})$");

    private static final Pattern HEADER =
            Pattern.compile("(host(name)?|address)([,;\\s]+port)?[,;\\s]*", Pattern.CASE_INSENSITIVE);

    private final int firstPort;
    private final List<InetSocketAddress> nodes = new ArrayList<>();

    private HostList(int firstPort) {
        this.firstPort = firstPort;
    }

    /** Reads a file with a node on each line. */
    static List<InetSocketAddress> read(Path file, int firstPort) {
        HostList list = new HostList(firstPort);
        List<String> lines = text(file, "host file").lines().toList();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1)
                    .replace("\"", "")
                    .replace('\u00A0', ' ')
                    .replaceFirst("#.*", "")
                    .strip();
            boolean heading = list.nodes.isEmpty() && (HEADER.matcher(line).matches() || line.matches("(?i)sep=.?"));
            if (!line.matches("[,;\\s]*") && !heading) {
                list.add(HYDRA_SLOTS.matcher(line).replaceFirst("$1 slots=$2"), file + ", line " + number);
            }
        }
        return list.checked(file.toString());
    }

    /** Reads addresses with commas between them. */
    static List<InetSocketAddress> parse(String peers, int firstPort) {
        HostList list = new HostList(firstPort);
        for (String peer : peers.split(",", -1)) {
            list.add(peer.strip(), "--peers");
        }
        return list.checked("--peers");
    }

    /** Reads a small file in UTF-8 or UTF-16. */
    static String text(Path file, String role) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new UsageException(role + " " + file + " is over the limit of 1 MB");
            }
            Charset charset = StandardCharsets.UTF_8;
            if (bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
                charset = StandardCharsets.UTF_16BE;
            } else if (bytes.length > 1 && (bytes[1] == 0 || bytes[1] == (byte) 0xFE)) {
                charset = StandardCharsets.UTF_16LE;
            }
            return new String(bytes, charset).replace("\uFEFF", "");
        } catch (IOException unreadable) {
            throw new UsageException(role + " " + file
                    + (Files.exists(file) ? " cannot be read: " + unreadable.getMessage() : " does not exist"));
        }
    }

    private void add(String line, String place) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            String shown = line.substring(0, Math.min(line.length(), 60)).replaceAll("\\p{C}", "?");
            throw new UsageException(place + ": expected HOST or HOST:PORT, not '" + shown + "'");
        }
        String host = Objects.requireNonNullElse(
                parts.group("six"), Objects.requireNonNullElse(parts.group("bare"), "" + parts.group("name")));
        InetAddress address = resolve(host, place);
        int slots = parts.group("slots") == null ? 1 : Integer.parseInt(parts.group("slots"));
        for (int slot = 0; slot < slots; slot++) {
            long port = parts.group("port") == null
                    ? firstPort
                            + nodes.stream()
                                    .filter(node -> node.getAddress().equals(address))
                                    .count()
                    : Integer.parseInt(parts.group("port")) + slot;
            if (port < 1 || port > MAX_PORT) {
                throw new UsageException(place + ": port " + port + " is not from 1 to " + MAX_PORT);
            } else if (nodes.size() == MAX_NODES) {
                throw new UsageException(place + ": there are more than " + MAX_NODES + " nodes");
            }
            InetSocketAddress node = new InetSocketAddress(address, (int) port);
            if (nodes.contains(node)) {
                throw new UsageException(place + ": " + host + ":" + port + " is the address of node "
                        + nodes.indexOf(node) + " already");
            }
            nodes.add(node);
        }
    }

    private static InetAddress resolve(String host, String place) {
        try {
            // The JDK would take a lone number for an address.
            InetAddress address = host.matches("\\d+") ? null : InetAddress.getByName(host);
            if (address == null || address.isAnyLocalAddress() || address.isMulticastAddress()) {
                throw new UsageException(place + ": " + host + " is not the address of one host");
            }
            return address;
        } catch (UnknownHostException unknown) {
            throw new UsageException(place + ": host " + host + " is unknown");
        }
    }

    private List<InetSocketAddress> checked(String source) {
        if (nodes.isEmpty()) {
            throw new UsageException(source + " names no host");
        }
        for (InetSocketAddress node : nodes) {
            if (node.getAddress().isLoopbackAddress()
                    && !nodes.stream().allMatch(other -> other.getAddress().isLoopbackAddress())) {
                throw new UsageException(
                        source + ": " + node.getHostString()
                                + " is a loopback address here, which other hosts cannot reach; give its address on their network");
            }
        }
        return List.copyOf(nodes);
    }
}
