package dev.weft.internal.twin;

import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Static methods that are copied into twins, as grafts are. Those for JDK internals take a null receiver first. */
final class Substitutes {
    private Substitutes() {}

    /** The JDK shows the stream's filter an array's size before allocating it; other code can only check the sign. */
    static void checkArray(@Nullable Object access, ObjectInputStream in, Class<?> type, int length) {
        if (length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
    }

    static String join(
            @Nullable Object access, String prefix, String suffix, String delimiter, String[] parts, int size) {
        return prefix.concat(String.join(delimiter, Arrays.copyOf(parts, size))).concat(suffix);
    }

    /** A real IdentityHashMap reads another's table directly, and would find a twin's empty. */
    public static boolean equals(Map<?, ?> map, @Nullable Object other) {
        return (map.getClass() == IdentityHashMap.class && other instanceof IdentityHashMap<?, ?> identities)
                ? map.entrySet().equals(identities.entrySet())
                : map.equals(other);
    }
}
