package dev.weft.internal.cluster.speculation;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.FieldAccessor;
import dev.weft.internal.cluster.codec.Lease;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.Tag;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.spi.RunningEventHandle;
import dev.weft.internal.undo.Undo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The visiting side of remote rendezvous, for one worker's running event. The first request to a node starts one, and
 * its answer acknowledges it and grants a lease. A leased object is its borrower's until the event ends, so that
 * further barriers find nothing to do. That worker's thread owns it.
 */
final class OutboundRendezvous {
    private final RemoteMessageRouter router;
    private final ClusterNode node;
    private final RunningEventHandle handle;
    private final Supplier<SentMessageLog> sentLogs;
    private final List<Lease> leases = new ArrayList<>();

    /** The leases of arrays, whose tags stay those of stubs. */
    private IdentityHashMap<Object, Lease> arrays = new IdentityHashMap<>();

    private @Nullable Set<Object> lent;

    /** The objects that this process sent away and has needed again, and now takes back. */
    private final List<Lease> recalled = new ArrayList<>();

    private Options.Prefetch mode = Options.Prefetch.NONE;
    private int faults;
    private long waitedNanos;

    /** What a visited node is told when the event ends. */
    record Leaving(int node, int process, List<ObjectSnapshot> written, List<Object> recalled) {}

    OutboundRendezvous(RemoteMessageRouter router, RunningEventHandle handle, Supplier<SentMessageLog> sentLogs) {
        this.router = router;
        this.handle = handle;
        this.sentLogs = sentLogs;
        node = router.node;
    }

    void lease(Tracked tag) {
        while (tag.weft$owner() instanceof RemoteOwner) {
            fetch(tag, 0, 0);
        }
    }

    long lease(Tag tag, int from, int to, boolean writing) {
        Object array = Stubs.objectOf(tag);
        for (long range = Lease.missing(arrays.get(array), array, from, to);
                range != 0;
                range = Lease.missing(arrays.get(array), array, from, to)) {
            fetch(tag, (int) (range >>> Integer.SIZE), (int) range);
        }
        return Objects.requireNonNull(arrays.get(array)).open(from, to, writing);
    }

    @OutOfLine
    private void fetch(Tracked tag, int from, int to) {
        Object object = Stubs.objectOf(tag);
        RegistryEntry entry = node.call(() -> Objects.requireNonNull(node.registry.find(object)));
        if (entry.form == TransferForm.RESIDENT) {
            handle.tracker().runAlone("uses a " + object.getClass().getName() + " that is on another node");
        }
        mode = faults == 0 ? router.prefetch.mode() : mode;
        Options.Prefetch asked = router.prefetch.modeAfter(mode, faults);
        int count = router.prefetch.count(
                asked != mode
                        ? faults - PrefetchPolicy.ENOUGH_FAULTS
                        : mode == Options.Prefetch.SCATTERED ? 0 : faults);
        faults++;
        RemoteOwner owner = (RemoteOwner) Objects.requireNonNull(tag.weft$owner());
        Lease earlier = arrays.get(object);
        LeaseReply answer = new LeaseReply(
                false,
                earlier == null ? owner.node : earlier.node,
                earlier == null ? owner.process : earlier.process,
                List.of());
        for (int hops = 0; !answer.granted(); hops++) {
            if (answer.node() < 0 || answer.node() == node.rank() || hops == node.size()) {
                // The news that the object has changed hands is still on its way.
                throw handle.retry();
            }

            answer = ask(
                    answer.node(),
                    answer.process(),
                    Topic.LEASE,
                    out -> out.number(entry.id)
                            .number(from)
                            .number(to)
                            .choice(asked)
                            .number(count));
            router.local.count(Counter.LEASES, 1);
        }
        router.local.count(Counter.LEASED, answer.images().size());
        for (ObjectSnapshot image : answer.images()) {
            install(image, answer);
        }
        noteReturn(entry, object);
    }

    /** Sends a request as a step of the running event, and waits for its answer. */
    @OutOfLine
    LeaseReply ask(int to, int process, Topic topic, Consumer<MessageWriter> request) {
        SentMessageLog sentLog = sentLogs.get();
        RemoteRequestEvent.Head head = sentLog.nextStep(process);
        long startNanos = System.nanoTime();
        node.run(() -> {
            if (sentLog.visited.isEmpty()) {
                router.sentLogs.put(sentLog.id, sentLog);
            }
            router.local.count(Counter.REMOTE_RENDEZVOUS, sentLog.visited.get(to) ? 0 : 1);
            sentLog.visited.set(to);
            MessageWriter out = head.write(node.encoder.begin());
            request.accept(out);
            sentLog.send(to, topic, head.id(), sentLog.key, out);
        });
        handle.await(() -> sentLog.answer != null);
        waitedNanos += System.nanoTime() - startNanos;
        LeaseReply answer = Objects.requireNonNull(sentLog.answer);
        sentLog.answer = null;
        return answer;
    }

    @OutOfLine
    private void install(ObjectSnapshot image, LeaseReply answer) {
        AccessTracker tracker = handle.tracker();
        Tracked tag = Stubs.tagOf(image.target);
        if (tag.weft$owner() instanceof RemoteOwner owner && owner.joinedBy != tracker.stamp()) {
            tracker.reach(tag, false);
        }
        if (!(tag.weft$owner() instanceof RemoteOwner)) {
            return;
        }
        boolean isArray = image.shape.form == TransferForm.ARRAY;
        Lease lease = isArray ? arrays.get(image.target) : null;
        if (lease == null) {
            lease = new Lease(image.target, tag, answer.node(), answer.process());
            leases.add(lease);
        }
        lease.fill(image);
        if (isArray) {
            arrays.put(image.target, lease);
        } else {
            Stubs.filled(tag);
            tag.weft$owner(tracker.home());
        }
    }

    /** Counts against the field through which this very process sent the object away. */
    private void noteReturn(RegistryEntry entry, Object object) {
        FieldAccessor via = entry.sentVia;
        if (via != null && entry.sender == handle.event().target.id) {
            via.missed++;
            entry.sentVia = null;
            if (via.keeps()) {
                leases.stream()
                        .filter(lease -> lease.object == object && !recalled.contains(lease))
                        .forEach(recalled::add);
            }
        }
    }

    boolean isLent(Object object) {
        if (lent == null) {
            lent = Collections.newSetFromMap(new IdentityHashMap<>());
            for (Lease lease : leases) {
                lent.add(lease.object);
            }
        }
        return lent.contains(object);
    }

    /** Returns what goes back to one node. */
    @OutOfLine
    Leaving leave(int visited) {
        AccessTracker tracker = handle.tracker();
        List<ObjectSnapshot> written = new ArrayList<>(0);
        List<Object> taken = new ArrayList<>(0);
        int process = -1;
        for (Lease lease : leases) {
            if (lease.node != visited) {
                continue;
            } else if (recalled.contains(lease) && lease.isWhole()) {
                takeBack(lease, tracker);
                taken.add(lease.object);
            } else {
                lease.written = !lease.object.getClass().isArray() && Tag.versionOf(lease.tag) == tracker.stamp();
                written.addAll(lease.changes());
            }
            process = process < 0 ? lease.process : process;
        }
        return new Leaving(visited, process, written, taken);
    }

    private void takeBack(Lease lease, AccessTracker tracker) {
        tracker.log.putReference((Undo) () -> lease.tag.weft$owner(lease.owner));
        tracker.home().tookObjects = true;
        lease.tag.weft$owner(tracker.home());
        node.run(() -> node.registry.pin(node.registry.enter(lease.object), lease.object));
    }

    /** Makes the leased objects stubs again. */
    @OutOfLine
    void release(boolean aborted) {
        lent = null;
        if (faults == 0) {
            return;
        } else if (!aborted) {
            // What had to be prefetched after all would have been as many faults.
            boolean aided = router.prefetch.modeAfter(mode, faults - 1) != mode;
            router.prefetch.record(mode, aided ? Math.max(faults, leases.size()) : faults, waitedNanos);
        }
        for (Lease lease : leases) {
            if (aborted || recalled.isEmpty() || !recalled.contains(lease) || !lease.isWhole()) {
                lease.tag.weft$owner(lease.owner);
            }
        }
        leases.clear();
        recalled.clear();
        arrays = arrays.isEmpty() ? arrays : new IdentityHashMap<>();
        faults = 0;
        waitedNanos = 0;
    }
}
