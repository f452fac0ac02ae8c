package dev.weft.internal.cluster.reclaim;

import dev.weft.hooks.Hashed;
import dev.weft.internal.cluster.codec.ObjectRegistry;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.ControlMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.JvmMetrics;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Frees copies, and the objects and ids that no other node needs any more. In a pause nothing is in transit, so each
 * node can empty its stubs, collect its garbage and list the stubs that are left. What no list names is let go. Garbage
 * that keeps itself listed is left to {@link CycleCollector}, which runs when a heap has grown. The node's coordinating
 * thread owns it.
 */
public final class DistributedCollector {
    private static final long MIN_BYTES = 64 << 20;

    private final ClusterNode node;
    private final ObjectRegistry registry;

    /** The heap in use after the last search for cycles. */
    private long searchedAt;

    /** Whether some node's heap has grown enough since then for another. All nodes agree on it. */
    private boolean grown;

    /** On node 0, whether another node has said since the last reclaim that its heap is filling. */
    public boolean filling;

    private long dueAt;

    public DistributedCollector(ClusterNode node) {
        this.node = node;
        registry = node.registry;
        plan();
    }

    /** The cost of a collection grows with the live heap, so the wait for the next does too. */
    private void plan() {
        dueAt = registry.weight
                + Math.min(Runtime.getRuntime().maxMemory() / 8, Math.max(MIN_BYTES, JvmMetrics.heapInUse()));
    }

    /** Whether so much of the heap is in use that an earlier simulation should be looked for before the next one grows. */
    public static boolean isFilling() {
        return JvmMetrics.heapInUse() > Runtime.getRuntime().maxMemory() / 4;
    }

    public boolean isDue() {
        return registry.weight >= dueAt;
    }

    /**
     * Leads one collection, on node 0.
     *
     * @param thorough whether to search for cycles even if no heap has grown
     */
    public void lead(boolean thorough) {
        filling = false;
        node.local().count(Counter.RECLAIMS, 1);
        node.tell(-1, Topic.RECLAIM, out -> out.flag(thorough));
        collect();
        if (thorough || grown) {
            List<Long> garbage = new CycleCollector(node).find();
            node.tell(-1, Topic.RECLAIM, out -> garbage.forEach(out::number));
            collect();
            searchedAt = JvmMetrics.heapInUse();
        }
    }

    /**
     * Takes part in the collection that node 0 has ordered.
     *
     * @param drop forgets the simulation with a number
     */
    public void follow(ControlMessage order, IntConsumer drop) {
        boolean thorough = node.read(order, Topic.RECLAIM, MessageReader::flag);
        collect();
        if (thorough || grown) {
            node.tell(
                    0,
                    Topic.RECLAIM,
                    out -> new ReachabilitySummary(registry, this::isOwn, out)
                            .write(node.simulations.all().stream()
                                    .sorted(Comparator.comparingInt(local -> -local.number))
                                    .toList()));
            node.await(0, Topic.RECLAIM, in -> {
                while (in.hasMore()) {
                    release(in.number(), drop);
                }
                return in;
            });
            collect();
            searchedAt = JvmMetrics.heapInUse();
        }
    }

    private void release(long vertex, IntConsumer drop) {
        RegistryEntry entry = registry.find(vertex);
        if (vertex < 0) {
            drop.accept((int) -vertex);
        } else if (entry != null) {
            entry.unpin();
        }
    }

    private void collect() {
        node.run(this::loosen);
        System.gc();
        grown = JvmMetrics.heapInUse()
                > 1.5 * searchedAt + Math.min(MIN_BYTES, Runtime.getRuntime().maxMemory() / 8);
        // Held strongly from here on, so that what is listed is still there when it is pinned.
        Map<RegistryEntry, Object> alive = new HashMap<>();
        Long2LongHashMap listings = new Long2LongHashMap(0);
        node.exchange(Topic.RECLAIM, out -> list(alive, out.flag(grown)), (in, from) -> {
            grown |= in.flag();
            while (in.hasMore()) {
                long id = in.number();
                listings.put(id, listings.get(id) + 1);
            }
        });
        node.exchange(
                Topic.RECLAIM,
                out -> alive.forEach((entry, object) -> decide(entry, object, listings.get(entry.id), out)),
                (in, from) -> {
                    while (in.hasMore()) {
                        redirect(registry.find(in.number()), from, in.integer());
                    }
                });
        plan();
    }

    private boolean isOwn(RegistryEntry entry, Object object) {
        if (!entry.form.isMutable()) {
            return entry.form == TransferForm.RESIDENT && entry.node == node.rank();
        }
        Object owner = Stubs.ownerOf(object);
        return !(owner instanceof RemoteOwner) && (node.rank() == 0 || !(owner instanceof SharedReadOnlyOwner));
    }

    private void loosen() {
        SideTable.disownIdle(node.simulations.simulation());
        for (RegistryEntry entry : registry.entries()) {
            Object object = entry.get();
            if (object != null && !isOwn(entry, object)) {
                Object owner = entry.form.isMutable() ? Stubs.ownerOf(object) : null;
                if (owner instanceof RemoteOwner) {
                    Stubs.hollow(object, entry.shape);
                }
                if (owner != SharedReadOnlyOwner.PINNED) {
                    entry.unpin();
                }
            }
        }
    }

    private void list(Map<RegistryEntry, Object> alive, MessageWriter out) {
        for (RegistryEntry entry : registry.entries()) {
            Object object = entry.get();
            if (object == null) {
                registry.remove(entry);
                continue;
            }
            alive.put(entry, object);
            if (entry.everywhere
                    || (!isOwn(entry, object) && (entry.form.isMutable() || entry.form == TransferForm.RESIDENT))) {
                out.number(entry.id);
            }
        }
    }

    /** Keeps what others need, and tells them where it is, so that no node has to remember where it sent anything. */
    private void decide(RegistryEntry entry, Object object, long listings, MessageWriter out) {
        entry.everywhere &= listings == node.size() - 1;
        if (entry.everywhere) {
            entry.repin(object);
        }
        if (!isOwn(entry, object)) {
            return;
        }
        entry.node = node.rank();
        if (listings > 0) {
            entry.process = entry.form.isMutable() && Stubs.ownerOf(object) instanceof ProcessControlBlock owner
                    ? owner.id
                    : entry.process;
            out.number(entry.id).number(entry.process);
        } else if (!entry.everywhere) {
            entry.unpin();
            // Any other would lose the hash code that it came with.
            if (object instanceof Hashed hashed && hashed.weft$hash() != 0 && !entry.kept) {
                registry.remove(entry);
            }
        }
    }

    private void redirect(@Nullable RegistryEntry entry, int home, int process) {
        Object object = entry == null ? null : entry.get();
        if (entry != null && object != null) {
            entry.node = home;
            entry.process = process;
            if (entry.form.isMutable()
                    && Stubs.ownerOf(object) instanceof RemoteOwner owner
                    && (owner.node != home
                            || owner.process != process
                            || owner.simulation != node.simulations.simulation())) {
                Stubs.tagOf(object).weft$owner(new RemoteOwner(node.simulations.simulation(), home, process));
            }
        }
    }
}
