package dev.weft.hooks;

import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.EnumEntries;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jit.OutOfLine;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hooks for the calls in which JDK code reaches a collection's elements. */
public final class Elements {
    private static final int SCAN_AHEAD = 64;

    /** Short scans, and those that end at once, are not worth it. */
    private static final int FIRST_SCANNED = 3;

    private Elements() {}

    /** Before a scan of a list loads an element. */
    public static void scans(@Nullable Object[] elements, int index) {
        if ((index & (SCAN_AHEAD - 1)) == FIRST_SCANNED) {
            touch(elements, index);
        }
    }

    /** Loads the next elements' classes, so that their cache misses overlap. Returning a count keeps the loads alive. */
    @OutOfLine
    private static int touch(@Nullable Object[] elements, int from) {
        int strings = 0;
        for (int i = Math.max(0, from), end = Math.min(elements.length, from + SCAN_AHEAD); i < end; i++) {
            strings += elements[i] instanceof String ? 1 : 0;
        }
        return strings;
    }

    /** Before JDK code prints or compares the elements of {@code values}, whose own barriers do not cover that. */
    public static void compares(@Nullable Object values, @Nullable Context context) {
        if (context != null && values instanceof Collection<?> collection && Contents.isPlainView(collection)) {
            for (Object element : collection) {
                Calls.renders(element, context);
            }
        }
    }

    /** Before a JDK collection is searched for {@code sought}. Only a holder's equals looks inside other holders. */
    public static void searches(Object values, @Nullable Object sought, @Nullable Context context) {
        if (context != null && sought != null && Kinds.of(sought.getClass()) == Kind.HOLDER) {
            Calls.renders(values, context);
        }
    }

    /** Before a function or a stream yields {@code key}, which JDK code may go on to hash or compare. */
    public static void returned(@Nullable Object key, @Nullable Context context) {
        if (context != null && key != null && !Kinds.knownWoven(key.getClass())) {
            Kind kind = Kinds.of(key.getClass());
            if (kind == Kind.HOLDER || kind == Kind.CONTAINER) {
                Calls.renders(key, context);
            }
        }
    }

    /** Returns the set to call in place of {@code set}, for a method that hands the elements to woven code. */
    public static <E> @Nullable Set<E> traversed(@Nullable Set<E> set, @Nullable Context context) {
        return context != null && set != null && Kinds.of(set.getClass()) == Kind.VIEW ? new EnumEntries<>(set) : set;
    }
}
