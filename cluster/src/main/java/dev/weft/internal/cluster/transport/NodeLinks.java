package dev.weft.internal.cluster.transport;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.jit.OutOfLine;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;

/** One node's links to all others. They are authenticated, and run over Aeron. */
public final class NodeLinks implements Transport {
    /** The length and the topic. */
    public static final int MESSAGE_HEAD_BYTES = Integer.BYTES + 1;

    private static final int MAX_FRAME_BYTES = 1 << 16;
    private static final long CONDUCT_NANOS = 50_000_000;
    private static final long MEETING_POLL_NANOS = 1_000_000;

    /** Nodes may start at different times, so they wait so many timeouts for each other. */
    private static final int TIMEOUTS_TO_MEET = 3;

    /** A longer gap between two looks means that this JVM stood still, as after Ctrl-Z. That time does not count against the others. */
    private static final long STANDSTILL_NANOS = 500_000_000;

    private static final long LINGER_NANOS = 300_000_000;

    private final NodeList nodeList;
    private final Handshake own;
    private final FrameMac secret;
    private final AeronTransport transport;
    private final @Nullable Link[] links;
    private final byte[] frame = new byte[MAX_FRAME_BYTES];
    private final FragmentHandler handler = this::take;
    private @Nullable String fault;
    private long conductedNanos;
    private long checkedNanos = System.nanoTime();
    private int partner = -1;
    private long retransmits;

    /** @throws ClusterFailureException if this node cannot take its address */
    public NodeLinks(NodeList nodeList, Handshake own) {
        this.nodeList = nodeList;
        this.own = own;
        links = new Link[nodeList.size()];
        secret = new FrameMac(nodeList.secret().getBytes(StandardCharsets.UTF_8));
        try {
            transport = new AeronTransport(nodeList);
            for (int node = 0; node < links.length; node++) {
                links[node] = node == nodeList.rank()
                        ? null
                        : new Link(nodeList.rank(), own, secret, transport.publish(node));
            }
        } catch (AeronException refused) {
            IoUtil.delete(nodeList.folder().toFile(), true);
            throw new ClusterFailureException(
                    nodeList.describe(nodeList.rank()) + " cannot use its address: " + refused.getMessage());
        }
    }

    /**
     * Waits for the handshakes of all nodes.
     *
     * @throws ClusterFailureException if one does not come, or shows that its node differs from this one
     */
    public List<Handshake> meet() {
        long waitedNanos = 0;
        for (long lastNanos = System.nanoTime(); waitedNanos < TIMEOUTS_TO_MEET * nodeList.timeoutNanos(); ) {
            checkObituary();
            poll();
            List<Handshake> handshakes = handshakes();
            if (handshakes.size() == links.length && agreeOn(handshakes)) {
                transport.unlink();
                return handshakes;
            }
            long nowNanos = System.nanoTime();
            waitedNanos += Math.min(STANDSTILL_NANOS, nowNanos - lastNanos);
            lastNanos = nowNanos;
        }
        int missing = handshakes().size();
        if (partner >= 0 && !knows(partner)) {
            throw refuse(anotherSecret());
        }
        throw refuse((missing < links.length
                        ? nodeList.describe(missing) + " did not answer"
                        : "not all nodes met each other")
                + " within " + TIMEOUTS_TO_MEET * seconds() + " s of the start" + trouble());
    }

    /** Whether a handshake of this run has come from a node. */
    boolean knows(int node) {
        return Objects.requireNonNull(links[node]).theirs != null;
    }

    /** Returns the handshakes by rank, up to the first that has not come. */
    private List<Handshake> handshakes() {
        List<Handshake> handshakes = new ArrayList<>();
        for (Link link : links) {
            Handshake handshake = link == null ? own : link.theirs;
            if (handshake == null) {
                break;
            }
            handshakes.add(handshake);
        }
        return handshakes;
    }

    /** Opens the links if every node says that it has these very handshakes, so that none is of a rank that has been restarted since. */
    private boolean agreeOn(List<Handshake> handshakes) {
        for (int node = 1; node < links.length; node++) {
            compare(handshakes.get(0), node, handshakes.get(node));
        }
        byte[] view = secret.digest(handshakes.stream().map(Handshake::nonce).toList());
        List<Link> others = Arrays.stream(links).filter(Objects::nonNull).toList();
        others.forEach(link -> link.ownView = view);
        boolean agreed = others.stream().allMatch(link -> Arrays.equals(link.theirView, view));
        others.forEach(link -> link.open = agreed);
        return agreed;
    }

    private String anotherSecret() {
        return nodeList.describe(partner) + " has another secret than " + nodeList.describe(nodeList.rank());
    }

    private void compare(Handshake first, int node, Handshake other) {
        first.terms().forEach((name, value) -> {
            if (!value.equals(other.terms().get(name))) {
                throw refuse(nodeList.describe(node) + " differs from node 0 in its " + name + ": "
                        + other.terms().get(name) + " against " + value);
            }
        });
    }

    private void poll() {
        transport.conduct();
        move();
        LockSupport.parkNanos(MEETING_POLL_NANOS);
    }

    /** Stays long enough for the others to get this node's handshake, and so to find the same fault. */
    private ClusterFailureException refuse(String reason) {
        for (long startNanos = System.nanoTime(); System.nanoTime() - startNanos < LINGER_NANOS; ) {
            poll();
        }
        return new ClusterFailureException(reason);
    }

    @Override
    @OutOfLine
    public void send(int node, Topic topic, MessageWriter message) {
        Objects.requireNonNull(links[node]).outbound.add(topic, message);
    }

    @Override
    public int backlog(int node) {
        Link link = links[node];
        return link == null ? 0 : link.outbound.size();
    }

    @Override
    @OutOfLine
    public void move() {
        long nowNanos = System.nanoTime();
        if (nowNanos - conductedNanos > CONDUCT_NANOS) {
            conductedNanos = nowNanos;
            transport.conduct();
        }
        for (Link link : links) {
            if (link != null) {
                link.flush(nowNanos);
            }
        }
        transport.work(handler);
    }

    /** Aeron would swallow an exception from here, and go on to the next frame. */
    @OutOfLine
    private void take(DirectBuffer buffer, int offset, int length, Header header) {
        if (length < Link.HEAD_BYTES + FrameMac.BYTES || length > frame.length) {
            return;
        }
        int node = buffer.getShort(offset, ByteOrder.LITTLE_ENDIAN);
        long serial = buffer.getLong(offset + Short.BYTES, ByteOrder.LITTLE_ENDIAN);
        Link link = node >= 0 && node < links.length ? links[node] : null;
        buffer.getBytes(offset, frame, 0, length);
        try {
            if (link != null
                    && !link.take(frame, serial, length - FrameMac.BYTES)
                    && link.theirs == null
                    && serial == 0
                    && partner < 0) {
                // Anyone can send such a frame, so the meeting goes on.
                partner = node;
                System.err.println("weft: it seems that " + anotherSecret());
            }
        } catch (BadMessage | OutOfMemoryError bad) {
            fault = unreadable(node, bad);
        }
    }

    @Override
    @OutOfLine
    public void deliver(Receiver receiver) {
        if (fault != null) {
            throw new ClusterFailureException(fault);
        }
        for (int node = 0; node < links.length; node++) {
            try {
                for (Link link = links[node]; link != null; ) {
                    link = link.inbound.deliver(node, receiver) ? link : null;
                }
            } catch (BadMessage bad) {
                throw new ClusterFailureException(unreadable(node, bad));
            }
        }
    }

    private String unreadable(int node, Throwable cause) {
        return nodeList.describe(nodeList.rank()) + " cannot read a message from " + nodeList.describe(node) + ": "
                + cause.getMessage();
    }

    @Override
    public void checkLiveness() {
        checkObituary();
        long nowNanos = System.nanoTime();
        long stoodNanos = Math.max(0, nowNanos - checkedNanos - STANDSTILL_NANOS);
        checkedNanos = nowNanos;
        StringJoiner silent = new StringJoiner(" and ");
        for (int node = 0; node < links.length; node++) {
            Link link = links[node];
            if (link != null) {
                link.heardNanos = Math.min(nowNanos, link.heardNanos + stoodNanos);
            }
            if (link != null && nowNanos - link.heardNanos > nodeList.timeoutNanos()) {
                silent.add(nodeList.describe(node));
            }
        }
        if (silent.length() > 0) {
            throw new ClusterFailureException(silent + " has died or is cut off: node " + nodeList.rank()
                    + " has heard nothing for " + seconds() + " s");
        }
    }

    private void checkObituary() {
        String obituary = nodeList.obituary();
        if (obituary != null) {
            throw new ClusterFailureException(obituary);
        }
    }

    @Override
    public long takeRetransmits() {
        long before = retransmits;
        retransmits = transport.retransmits();
        return retransmits - before;
    }

    /** Starts the timeouts anew. */
    public void expectAll() {
        for (Link link : links) {
            if (link != null) {
                link.heardNanos = System.nanoTime();
            }
        }
    }

    private long seconds() {
        return TimeUnit.NANOSECONDS.toSeconds(nodeList.timeoutNanos());
    }

    private String trouble() {
        return transport.trouble == null ? "" : " (" + transport.trouble.getMessage() + ")";
    }

    @Override
    public void close() {
        transport.close();
    }
}
