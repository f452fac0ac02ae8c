package dev.weft.internal.cluster.net;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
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

/** One node's links to all others. Messages between two nodes arrive once and in order. One thread uses it at a time. */
public final class Mesh implements AutoCloseable {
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

    private final Roster roster;
    private final Greeting own;
    private final Seal secret;
    private final Medium medium;
    private final @Nullable Link[] links;
    private final byte[] frame = new byte[MAX_FRAME_BYTES];
    private final FragmentHandler handler = this::take;
    private @Nullable String fault;
    private long conductedNanos;
    private long checkedNanos = System.nanoTime();
    private int stranger = -1;
    private long retransmits;

    /** Takes whole messages. */
    public interface Receiver {
        void receive(int from, Topic topic, In message);
    }

    /** @throws Broken if this node cannot take its address */
    public Mesh(Roster roster, Greeting own) {
        this.roster = roster;
        this.own = own;
        links = new Link[roster.size()];
        secret = new Seal(roster.secret().getBytes(StandardCharsets.UTF_8));
        try {
            medium = new Medium(roster);
            for (int node = 0; node < links.length; node++) {
                links[node] = node == roster.rank() ? null : new Link(roster.rank(), own, secret, medium.publish(node));
            }
        } catch (AeronException refused) {
            IoUtil.delete(roster.folder().toFile(), true);
            throw new Broken(roster.describe(roster.rank()) + " cannot use its address: " + refused.getMessage());
        }
    }

    /**
     * Waits for the greetings of all nodes.
     *
     * @throws Broken if one does not come, or shows that its node differs from this one
     */
    public List<Greeting> meet() {
        long waitedNanos = 0;
        for (long lastNanos = System.nanoTime(); waitedNanos < TIMEOUTS_TO_MEET * roster.timeoutNanos(); ) {
            checkObituary();
            poll();
            List<Greeting> greetings = greetings();
            if (greetings.size() == links.length && agreeOn(greetings)) {
                medium.unlink();
                return greetings;
            }
            long nowNanos = System.nanoTime();
            waitedNanos += Math.min(STANDSTILL_NANOS, nowNanos - lastNanos);
            lastNanos = nowNanos;
        }
        int missing = greetings().size();
        if (stranger >= 0 && !knows(stranger)) {
            throw refuse(anotherSecret());
        }
        throw refuse(
                (missing < links.length ? roster.describe(missing) + " did not answer" : "not all nodes met each other")
                        + " within " + TIMEOUTS_TO_MEET * seconds() + " s of the start" + trouble());
    }

    /** Whether a greeting of this run has come from a node. */
    boolean knows(int node) {
        return Objects.requireNonNull(links[node]).theirs != null;
    }

    /** Returns the greetings by rank, up to the first that has not come. */
    private List<Greeting> greetings() {
        List<Greeting> greetings = new ArrayList<>();
        for (Link link : links) {
            Greeting greeting = link == null ? own : link.theirs;
            if (greeting == null) {
                break;
            }
            greetings.add(greeting);
        }
        return greetings;
    }

    /** Opens the links if every node says that it has these very greetings, so that none is of a rank that has been restarted since. */
    private boolean agreeOn(List<Greeting> greetings) {
        for (int node = 1; node < links.length; node++) {
            compare(greetings.get(0), node, greetings.get(node));
        }
        byte[] view = secret.digest(greetings.stream().map(Greeting::nonce).toList());
        List<Link> others = Arrays.stream(links).filter(Objects::nonNull).toList();
        others.forEach(link -> link.ownView = view);
        boolean agreed = others.stream().allMatch(link -> Arrays.equals(link.theirView, view));
        others.forEach(link -> link.open = agreed);
        return agreed;
    }

    private String anotherSecret() {
        return roster.describe(stranger) + " has another secret than " + roster.describe(roster.rank());
    }

    private void compare(Greeting first, int node, Greeting other) {
        first.terms().forEach((name, value) -> {
            if (!value.equals(other.terms().get(name))) {
                throw refuse(roster.describe(node) + " differs from node 0 in its " + name + ": "
                        + other.terms().get(name) + " against " + value);
            }
        });
    }

    private void poll() {
        medium.conduct();
        move();
        LockSupport.parkNanos(MEETING_POLL_NANOS);
    }

    /** Stays long enough for the others to get this node's greeting, and so to find the same fault. */
    private Broken refuse(String reason) {
        for (long startNanos = System.nanoTime(); System.nanoTime() - startNanos < LINGER_NANOS; ) {
            poll();
        }
        return new Broken(reason);
    }

    /** Adds a message to the next batch for a node. */
    @OutOfLine
    public void send(int node, Topic topic, Out message) {
        Objects.requireNonNull(links[node]).outbound.add(topic, message);
    }

    /** The bytes that wait to be sent to a node. */
    public int backlog(int node) {
        Link link = links[node];
        return link == null ? 0 : link.outbound.size();
    }

    /** Sends the batches, and takes in frames. It never waits. */
    @OutOfLine
    public void move() {
        long nowNanos = System.nanoTime();
        if (nowNanos - conductedNanos > CONDUCT_NANOS) {
            conductedNanos = nowNanos;
            medium.conduct();
        }
        for (Link link : links) {
            if (link != null) {
                link.flush(nowNanos);
            }
        }
        medium.work(handler);
    }

    /** Aeron would swallow an exception from here, and go on to the next frame. */
    @OutOfLine
    private void take(DirectBuffer buffer, int offset, int length, Header header) {
        if (length < Link.HEAD_BYTES + Seal.BYTES || length > frame.length) {
            return;
        }
        int node = buffer.getShort(offset, ByteOrder.LITTLE_ENDIAN);
        long serial = buffer.getLong(offset + Short.BYTES, ByteOrder.LITTLE_ENDIAN);
        Link link = node >= 0 && node < links.length ? links[node] : null;
        buffer.getBytes(offset, frame, 0, length);
        try {
            if (link != null
                    && !link.take(frame, serial, length - Seal.BYTES)
                    && link.theirs == null
                    && serial == 0
                    && stranger < 0) {
                // Anyone can send such a frame, so the meeting goes on.
                stranger = node;
                System.err.println("weft: it seems that " + anotherSecret());
            }
        } catch (BadMessage | OutOfMemoryError bad) {
            fault = unreadable(node, bad);
        }
    }

    /**
     * Hands on the messages that have come.
     *
     * @throws Broken if one makes no sense
     */
    @OutOfLine
    public void deliver(Receiver receiver) {
        if (fault != null) {
            throw new Broken(fault);
        }
        for (int node = 0; node < links.length; node++) {
            try {
                for (Link link = links[node]; link != null; ) {
                    link = link.inbound.deliver(node, receiver) ? link : null;
                }
            } catch (BadMessage bad) {
                throw new Broken(unreadable(node, bad));
            }
        }
    }

    private String unreadable(int node, Throwable cause) {
        return roster.describe(roster.rank()) + " cannot read a message from " + roster.describe(node) + ": "
                + cause.getMessage();
    }

    /**
     * Looks for a node that has ended.
     *
     * @throws Broken if one has been silent for the timeout
     */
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
            if (link != null && nowNanos - link.heardNanos > roster.timeoutNanos()) {
                silent.add(roster.describe(node));
            }
        }
        if (silent.length() > 0) {
            throw new Broken(silent + " has died or is cut off: node " + roster.rank() + " has heard nothing for "
                    + seconds() + " s");
        }
    }

    private void checkObituary() {
        String obituary = roster.obituary();
        if (obituary != null) {
            throw new Broken(obituary);
        }
    }

    /** Returns how often this node has sent lost packets again since the last call. */
    public long takeRetransmits() {
        long before = retransmits;
        retransmits = medium.retransmits();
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
        return TimeUnit.NANOSECONDS.toSeconds(roster.timeoutNanos());
    }

    private String trouble() {
        return medium.trouble == null ? "" : " (" + medium.trouble.getMessage() + ")";
    }

    @Override
    public void close() {
        medium.close();
    }
}
