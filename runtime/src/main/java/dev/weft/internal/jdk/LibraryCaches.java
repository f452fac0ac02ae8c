package dev.weft.internal.jdk;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a library's static cache that has one lasting value for each class. Such a cache counts its reads, which would make all
 * the events that use it depend on each other.
 */
public final class LibraryCaches {
    /** For each key, its value in each cache. */
    private static final ClassValue<Map<Object, Object>> VALUES = new ClassValue<>() {
        @Override
        protected Map<Object, Object> computeValue(Class<?> type) {
            return Collections.synchronizedMap(new WeakHashMap<>());
        }
    };

    private LibraryCaches() {}

    /** Returns what {@link #load} has found, or null. */
    public static @Nullable Object known(Object cache, Class<?> key) {
        return VALUES.get(key).get(cache);
    }

    /** Asks one of Guava's loading caches, and throws what that throws. */
    public static Object load(Object cache, Class<?> key) throws Throwable {
        Method lookUp = cache.getClass().getMethod("getUnchecked", Object.class);
        lookUp.setAccessible(true);
        try {
            Object value = lookUp.invoke(cache, key);
            VALUES.get(key).put(cache, value);
            return value;
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getTargetException();
        }
    }
}
