package dev.weft.internal.cluster.reclaim;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ObjectRegistry;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.state.RemoteOwner;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds garbage that spans nodes, such as a whole simulation that the program has dropped. Only node 0's collector knows what
 * {@code main} still refers to. So node 0 builds a shadow of the other nodes' {@link ReachabilitySummary}s out of ordinary objects, hangs it
 * on its stubs, lets go of all that it keeps for them, and sees what a collection leaves.
 */
final class CycleCollector {
    private final ClusterNode node;
    private final ObjectRegistry registry;
    private final List<Object> roots = new ArrayList<>();
    private final Map<Long, WeakReference<List<Object>>> watched = new HashMap<>();
    private final List<RegistryEntry> released = new ArrayList<>();

    /** Each vertex as the list of what it leads to. All nodes share that of a simulation. */
    private Map<Long, List<Object>> shadows = new HashMap<>();

    CycleCollector(ClusterNode node) {
        this.node = node;
        registry = node.registry;
        shadows.put(ReachabilitySummary.ROOT, roots);
    }

    /** Returns the vertices that are garbage. */
    List<Long> find() {
        node.gather(Topic.RECLAIM, (in, from) -> read(in));
        node.run(this::attach);
        System.gc();
        node.run(this::detach);

        return watched.keySet().stream()
                .filter(vertex -> Objects.requireNonNull(watched.get(vertex)).refersTo(null))
                .toList();
    }

    private List<Object> shadow(long vertex) {
        return shadows.computeIfAbsent(vertex, key -> new ArrayList<>(0));
    }

    private void read(MessageReader in) {
        while (in.hasMore()) {
            long vertex = in.number();
            List<Object> shadow = shadow(vertex);
            watched.put(vertex, new WeakReference<>(shadow));
            for (int left = in.count(); left > 0; left--) {
                long target = in.number();
                shadow.add(shadow(target));
                Object here = registry.get(target);
                if (here != null) {
                    shadow.add(here);
                }
            }
        }
    }

    private void attach() {
        for (NodeSimulation local : node.simulations.all()) {
            local.shadow = shadow(-local.number);
            // Whatever keeps a simulation on another node keeps it here.
            shadow(-local.number).add(local);
        }
        for (RegistryEntry entry : registry.entries()) {
            Object object = entry.get();
            List<Object> shadow = shadows.get(entry.id);
            if (object instanceof Tracked stub && shadow != null && stub.weft$owner() instanceof RemoteOwner owner) {
                RemoteOwner own = new RemoteOwner(node.simulations.simulation(), owner.node, owner.process);
                own.shadow = shadow;
                stub.weft$owner(own);
            } else if (object != null && shadow != null && watched.containsKey(entry.id)) {
                // An array or a holder has no field to hang it on.
                roots.add(shadow);
            }
            if (entry.isPinned()) {
                released.add(entry);
                entry.unpin();
            }
        }
        shadows = Map.of();
    }

    private void detach() {
        node.simulations.all().forEach(local -> local.shadow = null);
        for (RegistryEntry entry : released) {
            Object object = entry.get();
            if (object != null) {
                entry.repin(object);
            }
        }
        for (RegistryEntry entry : registry.entries()) {
            if (entry.get() instanceof Tracked stub && stub.weft$owner() instanceof RemoteOwner owner) {
                owner.shadow = null;
            }
        }
    }
}
