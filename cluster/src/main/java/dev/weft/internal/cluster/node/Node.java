package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.heap.Catalogue;
import dev.weft.internal.cluster.heap.Decoder;
import dev.weft.internal.cluster.heap.Encoder;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Form;
import dev.weft.internal.cluster.heap.Post;
import dev.weft.internal.cluster.heap.Registry;
import dev.weft.internal.cluster.heap.Setting;
import dev.weft.internal.cluster.heap.Shape;
import dev.weft.internal.cluster.net.Broken;
import dev.weft.internal.cluster.net.Greeting;
import dev.weft.internal.cluster.net.Mesh;
import dev.weft.internal.cluster.net.Roster;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.cluster.wire.Untransportable;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.Tracker;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

/** This JVM in its cluster. One lock guards the mesh, the registry and both codecs, and no thread waits while it holds it. */
public final class Node implements Setting {
    private static final int IDLE_YIELDS = 20;
    private static final long MIN_PARK_NANOS = 1000;
    private static final long MAX_PARK_NANOS = 1_000_000;

    /** A long stream of messages waits for the network when so much is unsent. */
    private static final int MAX_BACKLOG = 1 << 20;

    public final Roster roster;
    public final List<Greeting> greetings;
    public final ReentrantLock lock = new ReentrantLock();
    public final Registry registry;
    public final Encoder encoder;
    public final Decoder decoder;
    public final Demise demise;

    private int phase;

    /** When the network was last served. Any thread may ask, for an estimate. */
    public volatile long pumpedNanos;

    final Mesh mesh;
    private final Catalogue catalogue;
    private final int[] classesSent;
    private final Out definition = new Out();
    private final List<Queue<Letter>> letters = new ArrayList<>();
    private final Map<Integer, WeakReference<Stage>> stages = new HashMap<>();
    private final Mesh.Receiver receiver = this::receive;
    private volatile @Nullable Stage stage;

    /** @throws Broken if the nodes cannot meet */
    public Node(Roster roster, Greeting own) {
        this.roster = roster;
        mesh = new Mesh(roster, own);
        try {
            greetings = mesh.meet();
        } catch (Broken refused) {
            mesh.close();
            throw refused;
        }
        mesh.expectAll();
        registry = new Registry(roster.rank());
        catalogue = new Catalogue(roster.size(), ClassLoader.getSystemClassLoader());
        encoder = new Encoder(this, registry, catalogue);
        decoder = new Decoder(this, registry, catalogue, Runtime.getRuntime().maxMemory());
        classesSent = new int[roster.size()];
        for (int node = 0; node < roster.size(); node++) {
            letters.add(new ConcurrentLinkedQueue<>());
        }
        demise = new Demise(this);
    }

    @Override
    public int rank() {
        return roster.rank();
    }

    @Override
    public int size() {
        return roster.size();
    }

    /** The simulation that last had state sent, and that all traffic belongs to. */
    public Stage stage() {
        return Objects.requireNonNull(stage);
    }

    public void enter(Stage entered) {
        if (stage != entered) {
            run(() -> stages.put(entered.number, new WeakReference<>(entered)));
            stage = entered;
        }
    }

    /** Follows a pause in which all nodes have settled their state. */
    public void nextPhase() {
        run(() -> {
            phase++;
            stage().count(Figure.RETRANSMITS, mesh.takeRetransmits());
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
        Tracker suspended = ThreadContext.swapTracker(null);
        lock.lock();
        try {
            return work.get();
        } catch (Broken | Untransportable fault) {
            throw demise.fail(String.valueOf(fault.getMessage()));
        } catch (BadMessage bad) {
            throw demise.fail(roster.describe(rank()) + " cannot read a message: " + bad.getMessage());
        } catch (RuntimeException | Error failure) {
            throw demise.fail(failure);
        } finally {
            lock.unlock();
            ThreadContext.swapTracker(suspended);
        }
    }

    /** Adds a message to the next batch for a node. The lock must be held. */
    @OutOfLine
    public void send(int node, Topic topic, Out message) {
        for (List<String> names = catalogue.names(); classesSent[node] < names.size(); classesSent[node]++) {
            mesh.send(node, Topic.CLASS, definition.clear().text(names.get(classesSent[node])));
        }
        mesh.send(node, topic, message);
        Stage counting = stage;
        if (counting != null) {
            counting.count(Figure.MESSAGES, 1);
            counting.count(Figure.BYTES, message.size() + Mesh.MESSAGE_HEAD_BYTES);
        }
    }

    public void broadcast(Topic topic, Out message) {
        for (int node = 0; node < size(); node++) {
            if (node != rank()) {
                send(node, topic, message);
            }
        }
    }

    /** Sends the batches now. A worker calls it, with the lock held. */
    public void flush() {
        if (!demise.isOver()) {
            mesh.move();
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
        if (demise.isOver()) {
            return false;
        }
        pumpedNanos = System.nanoTime();
        mesh.move();
        mesh.deliver(receiver);
        decoder.end();
        Stage current = stage;
        return current != null && current.line().received();
    }

    @OutOfLine
    private void receive(int from, Topic topic, In message) {
        Stage current = stage;
        if (topic.waitsForCoordinator()) {
            letters.get(from).add(new Letter(from, topic, message.copy()));
            if (current != null) {
                current.line().summon();
            }
        } else if (topic == Topic.CLASS) {
            catalogue.learn(from, message.text());
        } else if (topic == Topic.FAREWELL || topic == Topic.FAILURE) {
            demise.hear(from, topic, message);
        } else if (current != null) {
            decoder.begin(from, message);
            current.line().receive(from, topic, message);
        } else {
            throw new BadMessage("no simulation is running");
        }
    }

    /** Serves the network until something holds. The lock must not be held. */
    public void await(BooleanSupplier condition) {
        IdleStrategy idler = new BackoffIdleStrategy(0, IDLE_YIELDS, MIN_PARK_NANOS, MAX_PARK_NANOS);
        // An interrupt would keep this thread from parking.
        boolean interrupted = Thread.interrupted();
        while (true) {
            demise.check();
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

    public boolean hasLetters() {
        for (Queue<Letter> queue : letters) {
            if (!queue.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Waits for the next letter from a node. */
    public Letter await(int node) {
        Queue<Letter> queue = letters.get(node);
        if (queue.isEmpty()) {
            await(() -> !queue.isEmpty());
        }
        return queue.remove();
    }

    /** Waits for the next letter from a node, and reads it under the lock. */
    public <T extends @Nullable Object> T await(int node, Topic topic, Function<In, T> reader) {
        return read(await(node), topic, reader);
    }

    public <T extends @Nullable Object> T read(Letter letter, Topic topic, Function<In, T> reader) {
        return call(() -> {
            if (letter.topic() != topic) {
                throw new BadMessage("node " + letter.from() + " sent " + letter.topic() + " in place of " + topic);
            }
            decoder.begin(letter.from(), letter.in());
            T result = reader.apply(letter.in());
            decoder.end();
            return result;
        });
    }

    /** Writes a message under the lock, and sends it to one node, or to all others if {@code node} is negative. */
    public void tell(int node, Topic topic, Consumer<Out> writer) {
        run(() -> {
            Out out = encoder.begin();
            writer.accept(out);
            if (node < 0) {
                broadcast(topic, out);
            } else {
                send(node, topic, out);
            }
        });
        await(() -> call(() -> IntStream.range(0, size()).allMatch(to -> mesh.backlog(to) <= MAX_BACKLOG)));
    }

    /** Sends a message to all others, and reads the one that each of them sends. */
    public void exchange(Topic topic, Consumer<Out> writer, ObjIntConsumer<In> reader) {
        tell(-1, topic, writer);
        gather(topic, reader);
    }

    /** Reads one letter from every other node. */
    public void gather(Topic topic, ObjIntConsumer<In> reader) {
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
        Entry entry = call(() -> registry.find(object));
        return entry != null && entry.everywhere;
    }

    /** Returns the node of the object that this one only stands for, or -1 if it is the real one. */
    public int homeOfStranger(Object object) {
        if (!Shape.of(object.getClass()).strangers) {
            return -1;
        }
        Entry entry = call(() -> registry.find(object));
        return entry != null && entry.form == Form.RESIDENT && entry.node != rank() ? entry.node : -1;
    }

    @Override
    public Timeline timeline() {
        return stage().timeline;
    }

    @Override
    public int phase() {
        return phase;
    }

    /** Returns the simulations that this node has had state of, and that something still refers to. The lock must be held. */
    public List<Stage> stages() {
        stages.values().removeIf(known -> known.refersTo(null));
        return stages.values().stream()
                .map(WeakReference::get)
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable Stage stageOf(Timeline timeline) {
        return stages().stream()
                .filter(known -> known.timeline == timeline)
                .findAny()
                .orElse(null);
    }

    @Override
    public int numberOf(Timeline timeline) {
        Stage known = stage().timeline == timeline ? stage() : stageOf(timeline);
        return known == null ? -1 : known.number;
    }

    @Override
    public @Nullable ProcessControlBlock process(int timeline, int id) {
        WeakReference<Stage> reference = stages.get(timeline);
        Stage known = reference == null ? null : reference.get();
        return known == null || id < 0 || id >= known.placed() ? null : known.timeline.processes.get(id);
    }

    @Override
    public boolean isElsewhere(ProcessControlBlock process) {
        Stage known = stage().timeline == process.timeline ? stage() : stageOf(process.timeline);
        return known != null && known.isElsewhere(process.id);
    }

    @Override
    public ScheduledEvent resolve(Post handle) {
        Stage known = stage().timeline == handle.target.timeline ? stage() : stageOf(handle.target.timeline);
        return known == null || known.isElsewhere(handle.target.id)
                ? handle
                : known.line().resolve(handle);
    }
}
