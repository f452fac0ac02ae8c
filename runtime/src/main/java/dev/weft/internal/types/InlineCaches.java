package dev.weft.internal.types;

import org.jspecify.annotations.Nullable;

/**
 * For each place in woven code that calls through a type of the JDK, a class of receiver that needs no barrier. Places may
 * share an entry, and threads use them without synchronising: what an entry says of a class never stops being true.
 */
public final class InlineCaches {
    private static final int MASK = 8191;

    static final @Nullable Class<?>[] CLASSES = new Class<?>[MASK + 1];

    private InlineCaches() {}

    public static boolean has(int place, Class<?> type) {
        return CLASSES[place & MASK] == type;
    }

    public static boolean isFree(int place) {
        return CLASSES[place & MASK] == null;
    }

    public static void put(int place, Class<?> type) {
        CLASSES[place & MASK] = type;
    }
}
