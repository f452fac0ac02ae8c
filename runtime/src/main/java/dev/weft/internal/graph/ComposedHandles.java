package dev.weft.internal.graph;

import dev.weft.hooks.Tracked;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.Snapshots;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.Initialisers;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * On node 0 of a cluster, readies all that a composed method handle could reach. One that holds a handle to a field may follow
 * references and copy arrays with no barrier, and nothing tells whether it does.
 */
public final class ComposedHandles {
    /** The objects that handles are bound to, and the classes whose fields they use. */
    private static final List<WeakReference<Object>> ROOTS = new ArrayList<>();

    private static volatile boolean mayUseFields;

    private ComposedHandles() {}

    public static void usesFieldOf(Class<?> type) {
        mayUseFields = true;
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            ClusterMode.heap().staticsChange(at);
            boundTo(at);
        }
    }

    public static synchronized void boundTo(Object root) {
        ROOTS.removeIf(known -> known.refersTo(null) || known.refersTo(root));
        ROOTS.add(new WeakReference<>(root));
    }

    private static synchronized List<WeakReference<Object>> roots() {
        return List.copyOf(ROOTS);
    }

    /** Before such a handle is invoked. */
    public static void fetchRoots(AccessTracker tracker) {
        for (WeakReference<Object> known : roots()) {
            Object root = known.get();
            if (root instanceof Class<?> type) {
                if (Kinds.isModels(type) && Initialisers.areSpent(type)) {
                    ObjectGraph.forEachValue(
                            null, ObjectGraph.referenceFields(type, true), (field, value) -> fetch(value, tracker));
                }
            } else if (root != null) {
                fetch(root, tracker);
            }
        }
    }

    /** Before such a handle gets an argument. */
    public static void fetch(Object root, AccessTracker tracker) {
        if (!mayUseFields) {
            return;
        }
        ObjectGraph.walk(root, object -> {
            if (object instanceof Tracked tracked) {
                tracker.acquire(tracked, true);
            } else if (object.getClass().isArray()) {
                ArrayAliases.escapes(object, tracker);
                tracker.jdk.writes(object, Snapshots.WHOLE);
            }
        });
    }
}
