package dev.weft.internal.cluster.coordination;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.Lease;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.StaticFields;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.WorkList;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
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
public final class CommittedStateCache implements ClusterMode.Heap {
    /** The stamp of a stub that holds the committed state. */
    private static final long FETCHED = RemoteOwner.HOLLOW - 1;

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

    private final ClusterNode node;
    private final SimulationState nowhere = new SimulationState(0, new LadderQueue(), ThreadContext::schedulerOf);
    private final Map<AccessTracker, Boolean> trackers = Collections.synchronizedMap(new WeakHashMap<>());
    private final Set<Class<?>> known = ConcurrentHashMap.newKeySet();
    private final Queue<Class<?>> classes = new ConcurrentLinkedQueue<>();
    private final Deque<Object> lastWritten = new ArrayDeque<>();
    private IdentityHashMap<Object, Lease> leases = new IdentityHashMap<>();
    private IdentityHashMap<Object, Lease> sharedWrites = new IdentityHashMap<>();
    private List<Root> roots = new ArrayList<>();
    private long bytes;
    private int count = FIRST_COUNT;

    /** The one thread that has used copies. If several have, or the JDK is walking through them, none can be dropped. */
    private volatile @Nullable Thread user;

    private volatile boolean needed;

    /** An object of node 0's that has been stored in the state of a process, or of all nodes. */
    record Root(Object object, int node, int process) {}

    public CommittedStateCache(ClusterNode node) {
        this.node = node;
    }

    @Override
    public SimulationState nowhere() {
        return nowhere;
    }

    @Override
    public void refuse(String reason) {
        throw node.shutdown.fail(reason);
    }

    @Override
    public void watch(AccessTracker tracker) {
        trackers.put(tracker, true);
    }

    @Override
    public void staticsChange(Class<?> type) {
        if (!known.contains(type) && known.add(type)) {
            if (Kinds.isTwin(type)) {
                StaticFields.ofTwin(type);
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
        int home = node.homeOfPartner(object);
        if (home >= 0) {
            refuse("the model needs on node 0 a " + object.getClass().getName() + " that was made on node " + home
                    + ", and cannot leave it, at " + ModelFrames.line()
                    + "; make it before the run, or keep it no longer than its event");
        }
    }

    @Override
    public void lease(Tracked tag, boolean writing) {
        Object owner = tag.weft$owner();
        if (owner instanceof RemoteOwner) {
            noteUser();
            if (writing || tag.weft$stamp() != FETCHED) {
                inTurn(() -> borrow(tag, 0, 0, writing));
            }
        } else if (writing && owner instanceof SharedReadOnlyOwner) {
            inTurn(() -> share(tag).written = true);
        }
    }

    @Override
    public long lease(Tag tag, int from, int to, boolean writing) {
        Object owner = tag.weft$owner();
        if (owner instanceof RemoteOwner) {
            noteUser();
            return inTurn(() -> borrow(tag, from, to, writing).open(from, to, writing));
        }
        return writing && owner instanceof SharedReadOnlyOwner
                ? inTurn(() -> share(tag).open(from, to, true))
                : Lease.range(0, Integer.MAX_VALUE);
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

    private Lease share(Tracked tag) {
        EventRunner runner = ThreadContext.runner();
        return sharedWrites.computeIfAbsent(
                Stubs.objectOf(tag), object -> new Lease(object, tag, 0, runner == null ? -1 : runner.process().id));
    }

    /** The range only matters for an array. */
    private Lease borrow(Tracked tag, int from, int to, boolean writing) {
        Object object = Stubs.objectOf(tag);
        boolean isArray = object.getClass().isArray();
        if (isArray ? Lease.missing(leases.get(object), object, from, to) != 0 : !leases.containsKey(object)) {
            use(object);
            makeRoom();
        }
        while (isArray ? Lease.missing(leases.get(object), object, from, to) != 0 : !leases.containsKey(object)) {
            fetch(
                    object,
                    (RemoteOwner) Objects.requireNonNull(tag.weft$owner()),
                    isArray ? Lease.missing(leases.get(object), object, from, to) : 0);
        }
        Lease lease = Objects.requireNonNull(leases.get(object));
        lease.written |= writing && !isArray;
        if (writing && tag instanceof Tag && lastWritten.peekLast() != object) {
            lastWritten.add(object);
            if (lastWritten.size() > OPERANDS) {
                lastWritten.remove();
            }
        }
        return lease;
    }

    private void fetch(Object object, RemoteOwner owner, long range) {
        Lease earlier = leases.get(object);
        int asked = earlier == null ? owner.node : earlier.node;
        for (int hops = 0; asked >= 0; hops++) {
            if (asked == 0 || hops == node.size()) {
                throw node.shutdown.fail("no node has a " + object.getClass().getName() + " that the model needs");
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

    private int install(int from, MessageReader in) {
        long weight = node.registry.weight;
        for (int left = in.count(); left > 0; left--) {
            int process = in.integer();
            ObjectSnapshot image = node.decoder.image();
            Tracked tag = Stubs.tagOf(image.target);
            Lease lease = leases.get(image.target);
            if (tag.weft$owner() instanceof RemoteOwner && (lease == null || image.shape.form == TransferForm.ARRAY)) {
                lease = lease != null ? lease : new Lease(image.target, tag, from, process);
                leases.put(image.target, lease);
                lease.fill(image);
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
        StateMessageBuilder stateMessage = new StateMessageBuilder(node);
        IdentityHashMap<Object, Lease> staying = new IdentityHashMap<>();
        for (Lease lease : leases.values()) {
            if (lastWritten.stream().anyMatch(written -> written == lease.object)) {
                staying.put(lease.object, lease);
                continue;
            }
            List<ObjectSnapshot> changes = lease.changes();
            changes.forEach(image -> noteRoots(image, lease));
            stateMessage.addChanges(lease.node, changes);
            Stubs.hollow(lease.object, ClassLayout.of(lease.object.getClass()));
        }
        stateMessage.flush();
        leases = staying;
        bytes = 0;
        Objects.requireNonNull(ThreadContext.tracker()).renew();
    }

    /** Such code may go on writing an array between two calls of the model's comparator or generator. */
    private static boolean isInsideArrays() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals("java.util.Arrays")));
    }

    void noteRoots(ObjectSnapshot image, Lease lease) {
        image.forEachReference((value, slot) -> {
            TransferForm form = ClassLayout.of(value.getClass()).form;
            if (form == TransferForm.VALUE || (form.isMutable() && Stubs.ownerOf(value) == null)) {
                roots.add(new Root(value, lease.node, lease.process));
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
            RegistryEntry entry = node.call(() -> node.registry.enter(object));
            if (tag.weft$owner() instanceof RemoteOwner) {
                Lease lease = borrow(tag, 0, ArrayCells.length(object), false);
                StateMessageBuilder stateMessage = new StateMessageBuilder(node);
                stateMessage.add(lease.node, StateRecord.YIELD, out -> {
                    node.registry.pin(entry, object);
                    node.encoder.object(object);
                });
                stateMessage.flush();
                leases.remove(object);
                tag.weft$owner(null);
                Stubs.filled(tag);
            } else if (tag.weft$owner() == StatePublisher.SHARED) {
                share(tag);
            }
            entry.kept = true;
            if (!object.getClass().isArray()) {
                // If a wrapper has pinned it by then, it goes to all nodes.
                roots.add(new Root(object, StateMessageBuilder.ALL, -1));
            }
            return entry;
        });
    }

    @Override
    public void gather(Object root) {
        needed = true;
        WorkList open = new WorkList(root);
        for (Object object = open.next(); object != null; object = open.next()) {
            ClassLayout shape = ClassLayout.of(object.getClass());
            if (shape.form == TransferForm.RESIDENT) {
                use(object);
                Contents.forEach(object, open::reach);
            } else if (shape.form.isMutable() && Stubs.ownerOf(object) instanceof RemoteOwner) {
                Object stub = object;
                inTurn(() -> borrow(Stubs.tagOf(stub), 0, ArrayCells.length(stub), false));
            }
            shape.forEachReference(object, (value, slot) -> open.reach(value));
        }
    }

    /** Hands over the leases. The copies are stale from now on. */
    Collection<Lease> takeLeases() {
        Collection<Lease> taken = leases.values();
        taken.forEach(lease -> lease.tag.weft$stamp(0));
        leases = new IdentityHashMap<>();
        lastWritten.clear();
        bytes = 0;
        count = FIRST_COUNT;
        needed = false;
        user = null;
        synchronized (trackers) {
            trackers.keySet().forEach(AccessTracker::renew);
        }
        return taken;
    }

    Collection<Lease> takeSharedWrites() {
        Collection<Lease> taken = sharedWrites.values();
        sharedWrites = new IdentityHashMap<>();
        return taken;
    }

    List<Root> takeRoots() {
        List<Root> taken = roots;
        roots = new ArrayList<>();
        return taken;
    }
}
