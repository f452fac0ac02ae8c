package dev.weft.internal.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import io.aeron.ExclusivePublication;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes in one JVM, on the loopback address. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NodeLinksTest {
    private static final String SECRET = "a secret for tests only";

    @TempDir
    Path folder;

    private final List<InetSocketAddress> addresses = new ArrayList<>();
    private final List<NodeLinks> meshes = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();

    private NodeList nodeList(int rank, List<InetSocketAddress> all, double loss) {
        return new NodeList(
                rank,
                all,
                SECRET,
                folder.resolve("memory/node" + rank + "of" + all.size()),
                folder.resolve("notice"),
                TimeUnit.SECONDS.toNanos(30),
                loss,
                1);
    }

    private static InetSocketAddress free() throws IOException {
        try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort());
        }
    }

    private void open(double loss) throws IOException {
        addresses.addAll(List.of(free(), free()));
        for (int rank = 0; rank < 2; rank++) {
            meshes.add(new NodeLinks(nodeList(rank, addresses, loss), Handshake.of("here", 1, Map.of("version", "1"))));
        }
    }

    private NodeLinks another(int rank) {
        return new NodeLinks(nodeList(rank, addresses, 0), Handshake.of("here", 1, Map.of("version", "1")));
    }

    private void meet() {
        var meetings = meshes.stream()
                .map(links -> CompletableFuture.supplyAsync(links::meet, task -> new Thread(task).start()))
                .toList();
        // A node that has met goes on serving the network, as another may still need its handshake again.
        while (!meetings.stream().allMatch(CompletableFuture::isDone)) {
            IntStream.range(0, meshes.size())
                    .filter(rank -> meetings.get(rank).isDone())
                    .forEach(rank -> meshes.get(rank).move());
        }
        meetings.forEach(meeting -> assertThat(meeting.join()).hasSize(meshes.size()));
    }

    /** Lets the nodes that are there exchange their handshakes. */
    private void greet() {
        while (!meshes.get(0).knows(1)) {
            meshes.forEach(NodeLinks::move);
        }
    }

    @AfterEach
    void close() {
        meshes.forEach(NodeLinks::close);
    }

    private void awaitHeard(int count) {
        while (heard.size() < count && !Thread.currentThread().isInterrupted()) {
            meshes.forEach(NodeLinks::move);
            meshes.get(0).deliver((from, topic, message) -> heard.add(message.text()));
        }
    }

    @Test
    void messagesOfAnySizeArriveOnceAndInOrderThoughPacketsAreLost() throws IOException {
        open(0.1);
        meet();
        List<String> sent = IntStream.range(0, 300)
                .mapToObj(i -> i + "x".repeat(i == 7 ? 5 << 20 : 50 * i))
                .toList();
        sent.forEach(text -> meshes.get(1).send(0, Topic.EVENT, new MessageWriter().text(text)));
        awaitHeard(sent.size());
        assertThat(heard.equals(sent)).isTrue();
        assertThat(meshes.get(1).takeRetransmits()).isPositive();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void framesWithoutThisRunsKeyAreDropped() throws IOException {
        open(0);
        try (var outsider = new AeronTransport(nodeList(2, List.of(addresses.get(0), addresses.get(1), free()), 0))) {
            ExclusivePublication publication = outsider.publish(0);
            // A node takes no new connection once it has met the others.
            while (!publication.isConnected()) {
                outsider.work((buffer, offset, size, header) -> {});
                meshes.get(0).move();
            }
            meet();
            var forged = new Backlog();
            forged.add(Topic.EVENT, new MessageWriter().text("forged"));
            int length = Link.HEAD_BYTES + forged.size();
            var frame = new UnsafeBuffer(new byte[length + FrameMac.BYTES]);
            forged.peek(frame.byteArray(), Link.HEAD_BYTES, forged.size());
            // As node 1, with every serial that it may have reached, and sealed with the secret but not the nonces.
            for (long serial = 0; serial < 1000; ) {
                frame.putShort(0, (short) 1, ByteOrder.LITTLE_ENDIAN);
                frame.putLong(Short.BYTES, serial, ByteOrder.LITTLE_ENDIAN);
                new FrameMac(SECRET.getBytes(StandardCharsets.UTF_8)).sign(frame.byteArray(), length);
                serial += publication.offer(frame) > 0 ? 1 : 0;
                outsider.conduct();
                outsider.work((buffer, offset, size, header) -> {});
                meshes.forEach(NodeLinks::move);
            }
        }
        meshes.get(1).send(0, Topic.EVENT, new MessageWriter().text("real"));
        awaitHeard(1);
        assertThat(heard).containsExactly("real");
    }

    @Test
    void aRankThatIsRestartedBeforeAllHaveMetTakesPart() throws IOException {
        addresses.addAll(List.of(free(), free(), free()));
        meshes.addAll(List.of(another(0), another(1)));
        greet();
        meshes.remove(1).close();
        meshes.addAll(List.of(another(1), another(2)));
        meet();
        meshes.get(1).send(0, Topic.EVENT, new MessageWriter().text("again"));

        awaitHeard(1);

        assertThat(heard).containsExactly("again");
    }

    @Test
    void neitherAnotherRunsGreetingNorABadlySealedOneEndsTheMeeting() throws IOException {
        open(0);
        try (var outsider = new AeronTransport(nodeList(2, List.of(addresses.get(0), addresses.get(1), free()), 0))) {
            ExclusivePublication publication = outsider.publish(0);
            for (String secret : List.of("another secret", SECRET)) {
                var earlier = new Link(
                        1,
                        Handshake.of("here", 1, Map.of("version", "0")),
                        new FrameMac(secret.getBytes(StandardCharsets.UTF_8)),
                        publication);
                for (long before = publication.position(); publication.position() < before + 1000; ) {
                    earlier.flush(System.nanoTime());
                    outsider.conduct();
                    outsider.work((buffer, offset, size, header) -> {});
                    meshes.get(0).move();
                }
            }
        }
        assertThat(meshes.get(0).knows(1)).isFalse();
        meet();
        meshes.get(1).send(0, Topic.EVENT, new MessageWriter().text("real"));

        awaitHeard(1);

        assertThat(heard).containsExactly("real");
    }

    @Test
    void aNodeFitsItsShareOfAContainersSharedMemory() throws IOException {
        open(0);
        try (var files = Files.walk(folder.resolve("memory/node0of2"))) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isBetween(1L << 20, 16L << 20);
        }
    }

    @Test
    void aLengthPastTheLimitIsRefusedAtOnce() {
        var backlog = new Backlog();
        backlog.add(new byte[] {1, 0, 0, 16, 0}, 0, 5);
        assertThatThrownBy(() -> backlog.deliver(1, (from, topic, message) -> heard.add("it")))
                .isInstanceOf(BadMessage.class)
                .hasMessageContaining("past the limit");
    }
}
