package dev.weft.internal.undo;

import org.jspecify.annotations.Nullable;

/** Empties arrays of references by bulk copies, which pay for the collector's barriers once and not for each element. */
public final class Nulls {
    private static final Object[] SOURCE = new Object[1024];

    private Nulls() {}

    /** Clears the first {@code count} elements. */
    public static void fill(@Nullable Object[] array, int count) {
        for (int from = 0; from < count; from += SOURCE.length) {
            System.arraycopy(SOURCE, 0, array, from, Math.min(SOURCE.length, count - from));
        }
    }
}
