package dev.weft.internal.graph;

import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;

/** The classes whose static fields have been given references, in the order in which that first happened. */
public final class StaticRoots {
    private static final Set<Class<?>> KNOWN = Collections.newSetFromMap(new WeakHashMap<>());
    private static final List<WeakReference<Class<?>>> CLASSES = new ArrayList<>();

    private StaticRoots() {}

    public static void add(Class<?> type) {
        synchronized (CLASSES) {
            if (KNOWN.add(type)) {
                CLASSES.add(new WeakReference<>(type));
            }
        }
    }

    /** Visits the static references of the classes from position {@code from} on, and returns the next position. */
    public static int forEach(int from, BiConsumer<Field, Object> visitor) {
        List<WeakReference<Class<?>>> added;
        synchronized (CLASSES) {
            added = List.copyOf(CLASSES.subList(from, CLASSES.size()));
        }
        for (WeakReference<Class<?>> reference : added) {
            Class<?> type = reference.get();
            if (type != null) {
                ObjectGraph.forEachValue(null, ObjectGraph.referenceFields(type, true), visitor);
            }
        }
        return from + added.size();
    }
}
