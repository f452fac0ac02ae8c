package dev.weft.internal.types;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A lossy set of classes that costs one comparison to ask. Threads use it without synchronising: what it says of a class
 * never stops being true, and a miss only means asking the slow way.
 */
public final class ClassCache {
    private static final int MASK = 4095;
    private static final List<ClassCache> ALL = new CopyOnWriteArrayList<>();

    private final @Nullable Class<?>[] classes = new Class<?>[MASK + 2];

    public ClassCache() {
        ALL.add(this);
    }

    public boolean contains(Class<?> type) {
        int slot = type.hashCode() & MASK;
        return classes[slot] == type || classes[slot + 1] == type;
    }

    public void add(Class<?> type) {
        int slot = type.hashCode() & MASK;
        if (!contains(type)) {
            classes[classes[slot] == null ? slot : slot + 1] = type;
        }
    }

    /** Drops the classes that could keep a loader alive. Dropping the others would only make the JIT compiler start again. */
    public static void clearAll() {
        for (ClassCache cache : ALL) {
            clear(cache.classes);
        }
        clear(InlineCaches.CLASSES);
    }

    private static void clear(@Nullable Class<?>[] classes) {
        for (int slot = 0; slot < classes.length; slot++) {
            Class<?> type = classes[slot];
            if (type != null
                    && type.getClassLoader() != null
                    && type.getClassLoader() != ClassCache.class.getClassLoader()) {
                classes[slot] = null;
            }
        }
    }
}
