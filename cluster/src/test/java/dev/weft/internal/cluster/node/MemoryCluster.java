package dev.weft.internal.cluster.node;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.transport.Handshake;
import dev.weft.internal.cluster.transport.NodeList;
import dev.weft.internal.cluster.transport.Transport;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Messages;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.types.WovenClasses;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Nodes in one JVM, whose messages pass through queues. Each has one worker, and the process whose id is its rank. */
public final class MemoryCluster {
    private final List<ClusterNode> nodes = new ArrayList<>();
    private final List<NodeSimulation> simulations = new ArrayList<>();
    private final Map<List<Integer>, Queue<Packet>> links = new ConcurrentHashMap<>();
    private final Set<List<Integer>> stalled = ConcurrentHashMap.newKeySet();
    private long sequence;

    private record Packet(Topic topic, MessageReader message) {}

    /** As if woven. */
    public static final class Ledger implements Tracked {
        public volatile long digits;
        public Object link;
        private Object weft$owner;
        private long weft$stamp;

        public Ledger(ProcessControlBlock owner) {
            weft$owner = owner;
        }

        /** Appends a decimal digit in an event, so that the value tells which writes stand, and their order. */
        public void append(int digit) {
            ThreadContext.tracker().save(this);
            digits = 10 * digits + digit;
        }

        @Override
        public Object weft$owner() {
            return weft$owner;
        }

        @Override
        public void weft$owner(Object owner) {
            weft$owner = owner;
        }

        @Override
        public long weft$stamp() {
            return weft$stamp;
        }

        @Override
        public void weft$stamp(long stamp) {
            weft$stamp = stamp;
        }

        @Override
        public void weft$save(Journal journal) {
            journal.putBits(digits);
        }

        @Override
        public void weft$restore(Journal journal) {
            digits = journal.takeBits();
        }
    }

    static {
        WovenClasses.add(Ledger.class.getClassLoader(), Ledger.class.getName(), false);
    }

    public MemoryCluster(int size) {
        var unused = Collections.nCopies(size, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        var handshakes = Collections.nCopies(size, Handshake.of("here", 1, Map.of()));
        for (int rank = 0; rank < size; rank++) {
            var list = new NodeList(rank, unused, "", Path.of(""), Path.of(""), 0, 0, 0);
            nodes.add(new ClusterNode(list, new Queues(rank), handshakes));
            var local = new NodeSimulation(
                    1, rank, Options.parse(Map.of("workers", "1")), new Counters(), made -> made.workerQueues);
            for (int id = 0; id < size; id++) {
                local.simulation.add("process " + id, EventKey.NOTHING);
                local.place(id);
            }
            for (var start = local.workerQueues.peek(); start != null; start = local.workerQueues.peek()) {
                local.workerQueues.remove(start);
            }
            simulations.add(local);
            node(rank).enter(local);
        }
    }

    public ClusterNode node(int rank) {
        return nodes.get(rank);
    }

    public NodeSimulation simulation(int rank) {
        return simulations.get(rank);
    }

    /** Returns the process that runs on a node. */
    public ProcessControlBlock process(int rank) {
        return simulation(rank).own.get(0);
    }

    public ScheduledEvent event(int rank, double time, Runnable action) {
        return new ScheduledEvent(time, 0, -1, sequence++, process(rank), action);
    }

    /** Keeps the messages of one link in transit, or lets them through again. */
    public void stall(int from, int to, boolean stalls) {
        if (stalls) {
            stalled.add(List.of(from, to));
        } else {
            stalled.remove(List.of(from, to));
        }
    }

    /** Names an object to another node, and returns that node's stub. */
    public <T> T stubOf(T object, int from, int to) {
        node(from).tell(to, Topic.STATE, out -> node(from).encoder.object(object));
        @SuppressWarnings("unchecked")
        T stub = (T) node(to).await(from, Topic.STATE, in -> node(to).decoder.object());
        return stub;
    }

    /** Gives each node a thread for its part, and returns their results by rank. */
    public <T> List<T> together(IntFunction<T> part) {
        return IntStream.range(0, nodes.size())
                .mapToObj(rank -> CompletableFuture.supplyAsync(() -> part.apply(rank), task -> {
                    var thread = new Thread(task);
                    thread.setDaemon(true);
                    thread.start();
                }))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }

    private Queue<Packet> link(int from, int to) {
        return links.computeIfAbsent(List.of(from, to), key -> new ConcurrentLinkedQueue<>());
    }

    private final class Queues implements Transport {
        private final int rank;

        Queues(int rank) {
            this.rank = rank;
        }

        @Override
        public void send(int node, Topic topic, MessageWriter message) {
            link(rank, node).add(new Packet(topic, Messages.readerOf(message)));
        }

        @Override
        public void deliver(Receiver receiver) {
            for (int from = 0; from < nodes.size(); from++) {
                Queue<Packet> link = link(from, rank);
                while (!stalled.contains(List.of(from, rank)) && !link.isEmpty()) {
                    Packet packet = link.remove();
                    receiver.receive(from, packet.topic(), packet.message());
                }
            }
        }

        @Override
        public int backlog(int node) {
            return 0;
        }

        @Override
        public void move() {}

        @Override
        public void checkLiveness() {}

        @Override
        public long takeRetransmits() {
            return 0;
        }

        @Override
        public void close() {}
    }
}
