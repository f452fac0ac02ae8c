package dev.weft.internal.cluster.pause;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Form;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Loan;
import dev.weft.internal.cluster.heap.Shape;
import dev.weft.internal.cluster.heap.Statics;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.Runner;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.ArrayCells;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.Dispersal;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.Tracker;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The whole model as node 0 shows it to {@code main}, to effects and to events that run alone. All state is committed then,
 * so what they touch is simply fetched. What they write goes back before the workers resume, or when the copies take too much
 * of the heap.
 */
public final class Copies implements Dispersal.Heap {
    /** The stamp of a stub that holds the committed state. */
    private static final long FETCHED = Abroad.HOLLOW - 1;

    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;
    private static final int FIRST_COUNT = 32;
    private static final int MAX_COUNT = 8192;

    /** A JDK call has at most so many operands that it writes after the barriers of all have passed. */
    private static final int OPERANDS = 4;

    /** Held while workers run, so that the model's other threads wait for committed state. */
    final ReentrantLock turn = new ReentrantLock();

    /** What the other nodes were last sent. Guarded by {@link #turn}. */
    @Nullable
    JvmState publishedJvm;

    private final Node node;
    private final Timeline nowhere = new Timeline(0, new LadderQueue());
    private final Map<Tracker, Boolean> trackers = Collections.synchronizedMap(new WeakHashMap<>());
    private final Set<Class<?>> known = ConcurrentHashMap.newKeySet();
    private final Queue<Class<?>> classes = new ConcurrentLinkedQueue<>();
    private final Deque<Object> lastWritten = new ArrayDeque<>();
    private IdentityHashMap<Object, Loan> loans = new IdentityHashMap<>();
    private IdentityHashMap<Object, Loan> sharedWrites = new IdentityHashMap<>();
    private List<Root> roots = new ArrayList<>();
    private long bytes;
    private int count = FIRST_COUNT;

    /** The one thread that has used copies. If several have, or the JDK is walking through them, none can be dropped. */
    private volatile @Nullable Thread user;

    private volatile boolean needed;

    /** An object of node 0's that has been stored in the state of a process, or of all nodes. */
    record Root(Object object, int node, int process) {}

    public Copies(Node node) {
        this.node = node;
    }

    @Override
    public Timeline nowhere() {
        return nowhere;
    }

    @Override
    public void refuse(String reason) {
        throw node.demise.fail(reason);
    }

    @Override
    public void watch(Tracker tracker) {
        trackers.put(tracker, true);
    }

    @Override
    public void staticsChange(Class<?> type) {
        if (!known.contains(type) && known.add(type)) {
            if (Kinds.isTwin(type)) {
                Statics.ofTwin(type);
            } else if (WovenClasses.contains(type) && type.getSuperclass() != Proxy.class) {
                classes.add(type);
            }
        }
    }

    Collection<Class<?>> classes() {
        return classes;
    }

    @Override
    public int identityHash(Object object) {
        return node.call(() -> node.registry.identityHash(object));
    }

    @Override
    public void use(Object object) {
        int home = node.homeOfStranger(object);
        if (home >= 0) {
            refuse("the model needs on node 0 a " + object.getClass().getName() + " that was made on node " + home
                    + ", and cannot leave it, at " + SlowPath.here("").where()
                    + "; make it before the run, or keep it no longer than its event");
        }
    }

    @Override
    public void lease(Tracked tag, boolean writing) {
        Object owner = tag.weft$owner();
        if (owner instanceof Abroad) {
            noteUser();
            if (writing || tag.weft$stamp() != FETCHED) {
                inTurn(() -> borrow(tag, 0, 0, writing));
            }
        } else if (writing && owner instanceof Commons) {
            inTurn(() -> share(tag).written = true);
        }
    }

    @Override
    public long lease(Tag tag, int from, int to, boolean writing) {
        Object owner = tag.weft$owner();
        if (owner instanceof Abroad) {
            noteUser();
            return inTurn(() -> borrow(tag, from, to, writing).open(from, to, writing));
        }
        return writing && owner instanceof Commons
                ? inTurn(() -> share(tag).open(from, to, true))
                : Loan.range(0, Integer.MAX_VALUE);
    }

    private void noteUser() {
        Thread last = user;
        if (last != Thread.currentThread()) {
            needed |= last != null && last.isAlive();
            user = Thread.currentThread();
        }
    }

    private <T> T inTurn(Supplier<T> work) {
        turn.lock();
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }

    private Loan share(Tracked tag) {
        Runner runner = ThreadContext.runner();
        return sharedWrites.computeIfAbsent(
                Stubs.objectOf(tag), object -> new Loan(object, tag, 0, runner == null ? -1 : runner.process().id));
    }

    /** The range only matters for an array. */
    private Loan borrow(Tracked tag, int from, int to, boolean writing) {
        Object object = Stubs.objectOf(tag);
        boolean isArray = object.getClass().isArray();
        if (isArray ? Loan.missing(loans.get(object), object, from, to) != 0 : !loans.containsKey(object)) {
            use(object);
            makeRoom();
        }
        while (isArray ? Loan.missing(loans.get(object), object, from, to) != 0 : !loans.containsKey(object)) {
            fetch(
                    object,
                    (Abroad) Objects.requireNonNull(tag.weft$owner()),
                    isArray ? Loan.missing(loans.get(object), object, from, to) : 0);
        }
        Loan loan = Objects.requireNonNull(loans.get(object));
        loan.written |= writing && !isArray;
        if (writing && tag instanceof Tag && lastWritten.peekLast() != object) {
            lastWritten.add(object);
            if (lastWritten.size() > OPERANDS) {
                lastWritten.remove();
            }
        }
        return loan;
    }

    private void fetch(Object object, Abroad owner, long range) {
        Loan earlier = loans.get(object);
        int asked = earlier == null ? owner.node : earlier.node;
        for (int hops = 0; asked >= 0; hops++) {
            if (asked == 0 || hops == node.size()) {
                throw node.demise.fail("no node has a " + object.getClass().getName() + " that the model needs");
            }
            int from = asked;
            node.tell(
                    from,
                    Topic.FETCH,
                    out -> out.number(node.registry.enter(object).id)
                            .number(range >>> Integer.SIZE)
                            .number(range & Integer.MAX_VALUE)
                            .number(count));
            asked = node.await(from, Topic.REPLY, in -> in.flag() ? install(from, in) : in.number(0, node.size() - 1));
        }
        count = Math.min(MAX_COUNT, 2 * count);
    }

    private int install(int from, In in) {
        long weight = node.registry.weight;
        for (int left = in.count(); left > 0; left--) {
            int process = in.integer();
            Image image = node.decoder.image();
            Tracked tag = Stubs.tagOf(image.target);
            Loan loan = loans.get(image.target);
            if (tag.weft$owner() instanceof Abroad && (loan == null || image.shape.form == Form.ARRAY)) {
                loan = loan != null ? loan : new Loan(image.target, tag, from, process);
                loans.put(image.target, loan);
                loan.fill(image);
                Stubs.filled(tag);
                tag.weft$stamp(FETCHED);
                bytes += image.bytes();
            }
        }
        bytes += node.registry.weight - weight;
        return -1;
    }

    /** Sends back what was written, and lets go of the copies. */
    private void makeRoom() {
        if (bytes < MAX_BYTES || needed || isInsideArrays()) {
            return;
        }
        Shipment shipment = new Shipment(node);
        IdentityHashMap<Object, Loan> staying = new IdentityHashMap<>();
        for (Loan loan : loans.values()) {
            if (lastWritten.stream().anyMatch(written -> written == loan.object)) {
                staying.put(loan.object, loan);
                continue;
            }
            List<Image> changes = loan.changes();
            changes.forEach(image -> noteRoots(image, loan));
            shipment.addChanges(loan.node, changes);
            Stubs.hollow(loan.object, Shape.of(loan.object.getClass()));
        }
        shipment.flush();
        loans = staying;
        bytes = 0;
        Objects.requireNonNull(ThreadContext.tracker()).renew();
    }

    /** Such code may go on writing an array between two calls of the model's comparator or generator. */
    private static boolean isInsideArrays() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals("java.util.Arrays")));
    }

    void noteRoots(Image image, Loan loan) {
        image.forEachReference((value, slot) -> {
            Form form = Shape.of(value.getClass()).form;
            if (form == Form.VALUE || (form.isMutable() && Stubs.ownerOf(value) == null)) {
                roots.add(new Root(value, loan.node, loan.process));
            }
        });
    }

    @Override
    public void keep(Object object) {
        if (object.getClass().isArray() && ArrayCells.length(object) == 0) {
            return;
        }
        inTurn(() -> {
            Tracked tag = Stubs.tagOf(object);
            Entry entry = node.call(() -> node.registry.enter(object));
            if (tag.weft$owner() instanceof Abroad) {
                Loan loan = borrow(tag, 0, ArrayCells.length(object), false);
                Shipment shipment = new Shipment(node);
                shipment.add(loan.node, Item.YIELD, out -> {
                    node.registry.pin(entry, object);
                    node.encoder.object(object);
                });
                shipment.flush();
                loans.remove(object);
                tag.weft$owner(null);
                Stubs.filled(tag);
            } else if (tag.weft$owner() == Publication.SHARED) {
                share(tag);
            }
            entry.kept = true;
            if (!object.getClass().isArray()) {
                // If a wrapper has pinned it by then, it goes to all nodes.
                roots.add(new Root(object, Shipment.ALL, -1));
            }
            return entry;
        });
    }

    @Override
    public void gather(Object root) {
        needed = true;
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(root));
        for (Object object = open.poll(); object != null; object = open.poll()) {
            Shape shape = Shape.of(object.getClass());
            if (!seen.add(object)) {
                continue;
            } else if (shape.form == Form.RESIDENT) {
                use(object);
                Contents.forEach(object, element -> open.addAll(element == null ? List.of() : List.of(element)));
            } else if (shape.form.isMutable() && Stubs.ownerOf(object) instanceof Abroad) {
                Object stub = object;
                inTurn(() -> borrow(Stubs.tagOf(stub), 0, ArrayCells.length(stub), false));
            }
            shape.forEachReference(object, (value, slot) -> open.add(value));
        }
    }

    /** Hands over the loans. The copies are stale from now on. */
    Collection<Loan> takeLoans() {
        Collection<Loan> taken = loans.values();
        taken.forEach(loan -> loan.tag.weft$stamp(0));
        loans = new IdentityHashMap<>();
        lastWritten.clear();
        bytes = 0;
        count = FIRST_COUNT;
        needed = false;
        user = null;
        synchronized (trackers) {
            trackers.keySet().forEach(Tracker::renew);
        }
        return taken;
    }

    Collection<Loan> takeSharedWrites() {
        Collection<Loan> taken = sharedWrites.values();
        sharedWrites = new IdentityHashMap<>();
        return taken;
    }

    List<Root> takeRoots() {
        List<Root> taken = roots;
        roots = new ArrayList<>();
        return taken;
    }
}
