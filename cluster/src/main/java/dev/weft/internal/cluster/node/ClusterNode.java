package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.codec.ClassCatalogue;
import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.Decoder;
import dev.weft.internal.cluster.codec.Encoder;
import dev.weft.internal.cluster.codec.ObjectRegistry;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.transport.ClusterFailureException;
import dev.weft.internal.cluster.transport.Handshake;
import dev.weft.internal.cluster.transport.NodeLinks;
import dev.weft.internal.cluster.transport.NodeList;
import dev.weft.internal.cluster.transport.Transport;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.cluster.wire.Untransportable;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** This JVM in its cluster. One lock guards the links, the registry and both codecs, and no thread waits while it holds it. */
public final class ClusterNode {
    private static final int IDLE_YIELDS = 20;
    private static final long MIN_PARK_NANOS = 1000;
    private static final long MAX_PARK_NANOS = 1_000_000;

    /** A long stream of messages waits for the network when so much is unsent. */
    private static final int MAX_BACKLOG = 1 << 20;

    public final NodeList nodeList;
    public final List<Handshake> handshakes;
    public final ReentrantLock lock = new ReentrantLock();
    public final ObjectRegistry registry;
    public final Encoder encoder;
    public final Decoder decoder;
    public final NodeShutdown shutdown;
    public final NodeSimulations simulations;

    /** When the network was last served. Any thread may ask, for an estimate. */
    public volatile long pumpedNanos;

    final Transport links;
    private final ClassCatalogue catalogue;
    private final int[] classesSent;
    private final MessageWriter definition = new MessageWriter();
    private final List<Queue<ControlMessage>> controlMessages = new ArrayList<>();
    private final Transport.Receiver receiver = this::receive;

    /** Takes the links of a node that has met the others, and their handshakes by rank. */
    public ClusterNode(NodeList nodeList, Transport links, List<Handshake> handshakes) {
        this.nodeList = nodeList;
        this.links = links;
        this.handshakes = handshakes;
        registry = new ObjectRegistry(nodeList.rank());
        catalogue = new ClassCatalogue(nodeList.size(), ClassLoader.getSystemClassLoader());
        simulations = new NodeSimulations(nodeList);
        encoder = new Encoder(simulations, registry, catalogue);
        decoder = new Decoder(
                simulations, registry, catalogue, Runtime.getRuntime().maxMemory());
        classesSent = new int[nodeList.size()];
        for (int node = 0; node < nodeList.size(); node++) {
            controlMessages.add(new ConcurrentLinkedQueue<>());
        }
        shutdown = new NodeShutdown(this);
    }

    /**
     * Meets the other nodes over the network.
     *
     * @throws ClusterFailureException if that fails
     */
    public static ClusterNode join(NodeList nodeList, Handshake own) {
        NodeLinks links = new NodeLinks(nodeList, own);
        try {
            List<Handshake> handshakes = links.meet();
            links.expectAll();
            return new ClusterNode(nodeList, links, handshakes);
        } catch (ClusterFailureException refused) {
            links.close();
            throw refused;
        }
    }

    public int rank() {
        return nodeList.rank();
    }

    public int size() {
        return nodeList.size();
    }

    /** The simulation that last had state sent, and that all traffic belongs to. */
    public NodeSimulation local() {
        return simulations.local();
    }

    public void enter(NodeSimulation entered) {
        if (simulations.current != entered) {
            run(() -> simulations.enter(entered));
        }
    }

    /** Follows a pause in which all nodes have settled their state. */
    public void nextPhase() {
        run(() -> {
            simulations.nextPhase();
            local().count(Counter.RETRANSMITS, links.takeRetransmits());
        });
    }

    /** Runs something under the lock, with the calling thread's barriers off. */
    public void run(Runnable work) {
        call(() -> {
            work.run();
            return this;
        });
    }

    /** Like {@link #run}. A fault in the traffic ends the run of the whole cluster. */
    @OutOfLine
    public <T extends @Nullable Object> T call(Supplier<T> work) {
        AccessTracker suspended = ThreadContext.swapTracker(null);
        lock.lock();
        try {
            return work.get();
        } catch (ClusterFailureException | Untransportable fault) {
            throw shutdown.fail(String.valueOf(fault.getMessage()));
        } catch (BadMessage bad) {
            throw shutdown.fail(nodeList.describe(rank()) + " cannot read a message: " + bad.getMessage());
        } catch (RuntimeException | Error failure) {
            throw shutdown.fail(failure);
        } finally {
            lock.unlock();
            ThreadContext.swapTracker(suspended);
        }
    }

    /** Adds a message to the next batch for a node. The lock must be held. */
    @OutOfLine
    public void send(int node, Topic topic, MessageWriter message) {
        assert lock.isHeldByCurrentThread();
        for (List<String> names = catalogue.names(); classesSent[node] < names.size(); classesSent[node]++) {
            links.send(node, Topic.CLASS, definition.clear().text(names.get(classesSent[node])));
        }
        links.send(node, topic, message);
        NodeSimulation counting = simulations.current;
        if (counting != null) {
            counting.count(Counter.NETWORK_MESSAGES, 1);
            counting.count(Counter.NETWORK_BYTES, message.size() + NodeLinks.MESSAGE_HEAD_BYTES);
        }
    }

    public void broadcast(Topic topic, MessageWriter message) {
        for (int node = 0; node < size(); node++) {
            if (node != rank()) {
                send(node, topic, message);
            }
        }
    }

    /** Sends the batches now. A worker calls it, with the lock held. */
    public void flush() {
        if (!shutdown.isOver()) {
            links.move();
        }
    }

    /** Sends and receives, unless another thread is at it. Returns whether work came. */
    @OutOfLine
    public boolean pump() {
        if (!lock.tryLock()) {
            return false;
        }
        // An interrupt would close the sockets.
        boolean interrupted = Thread.interrupted();
        try {
            return call(this::pumpLocked);
        } finally {
            lock.unlock();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @OutOfLine
    private boolean pumpLocked() {
        if (shutdown.isOver()) {
            return false;
        }
        pumpedNanos = System.nanoTime();
        links.move();
        links.deliver(receiver);
        decoder.end();
        NodeSimulation current = simulations.current;
        return current != null && current.handler().received();
    }

    @OutOfLine
    private void receive(int from, Topic topic, MessageReader message) {
        NodeSimulation current = simulations.current;
        if (topic.waitsForCoordinator()) {
            controlMessages.get(from).add(new ControlMessage(from, topic, message.copy()));
            if (current != null) {
                current.handler().summon();
            }
        } else if (topic == Topic.CLASS) {
            catalogue.learn(from, message.text());
        } else if (topic == Topic.FAREWELL || topic == Topic.FAILURE) {
            shutdown.hear(from, topic, message);
        } else if (current != null) {
            decoder.begin(from, message);
            current.handler().receive(from, topic, message);
        } else {
            throw new BadMessage("no simulation is running");
        }
    }

    /** Serves the network until something holds. The lock must not be held. */
    public void await(BooleanSupplier condition) {
        assert !lock.isHeldByCurrentThread();
        IdleStrategy idler = new BackoffIdleStrategy(0, IDLE_YIELDS, MIN_PARK_NANOS, MAX_PARK_NANOS);
        // An interrupt would keep this thread from parking.
        boolean interrupted = Thread.interrupted();
        while (true) {
            shutdown.check();
            pump();
            if (condition.getAsBoolean()) {
                break;
            }
            idler.idle();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    public boolean hasControlMessages() {
        for (Queue<ControlMessage> queue : controlMessages) {
            if (!queue.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Waits for the next control message from a node. */
    public ControlMessage await(int node) {
        Queue<ControlMessage> queue = controlMessages.get(node);
        if (queue.isEmpty()) {
            await(() -> !queue.isEmpty());
        }
        return queue.remove();
    }

    /** Waits for the next control message from a node, and reads it under the lock. */
    public <T extends @Nullable Object> T await(int node, Topic topic, Function<MessageReader, T> reader) {
        return read(await(node), topic, reader);
    }

    public <T extends @Nullable Object> T read(ControlMessage control, Topic topic, Function<MessageReader, T> reader) {
        return call(() -> {
            if (control.topic() != topic) {
                throw new BadMessage("node " + control.from() + " sent " + control.topic() + " in place of " + topic);
            }
            decoder.begin(control.from(), control.in());
            T result = reader.apply(control.in());
            decoder.end();
            return result;
        });
    }

    /** Writes a message under the lock, and sends it to one node, or to all others if {@code node} is negative. */
    public void tell(int node, Topic topic, Consumer<MessageWriter> writer) {
        run(() -> {
            MessageWriter out = encoder.begin();
            writer.accept(out);
            if (node < 0) {
                broadcast(topic, out);
            } else {
                send(node, topic, out);
            }
        });
        await(() -> call(() -> IntStream.range(0, size()).allMatch(to -> links.backlog(to) <= MAX_BACKLOG)));
    }

    /** Sends a message to all others, and reads the one that each of them sends. */
    public void exchange(Topic topic, Consumer<MessageWriter> writer, ObjIntConsumer<MessageReader> reader) {
        tell(-1, topic, writer);
        gather(topic, reader);
    }

    /** Reads one control message from every other node. */
    public void gather(Topic topic, ObjIntConsumer<MessageReader> reader) {
        for (int node = 0; node < size(); node++) {
            int from = node;
            if (node != rank()) {
                await(from, topic, in -> {
                    reader.accept(in, from);
                    return in;
                });
            }
        }
    }

    /** Whether all nodes keep an object. */
    public boolean isEverywhere(Object object) {
        RegistryEntry entry = call(() -> registry.find(object));
        return entry != null && entry.everywhere;
    }

    /** Returns the node of the object that this one only stands for, or -1 if it is the real one. */
    public int homeOfPartner(Object object) {
        if (!ClassLayout.of(object.getClass()).remotePartners) {
            return -1;
        }
        RegistryEntry entry = call(() -> registry.find(object));
        return entry != null && entry.form == TransferForm.RESIDENT && entry.node != rank() ? entry.node : -1;
    }
}
