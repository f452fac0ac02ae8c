package dev.weft.internal.state;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The JDK objects that the running event made or asked for, most recently used last. Forgetting one is safe: it is then
 * treated like an object from an earlier event.
 */
final class EventLocalJdkObjects {
    private static final int LIMIT = 2048;

    /** Pairs: an object, and the holder that it is a window on, or else itself. */
    private @Nullable Object[] pairs = new Object[0];

    private int size;

    void clear() {
        Arrays.fill(pairs, 0, size, null);
        size = 0;
    }

    void add(Object object, Object source) {
        if (size == LIMIT) {
            // The oldest stay too: they are the iterators of outer loops.
            System.arraycopy(pairs, 3 * LIMIT / 4, pairs, LIMIT / 4, LIMIT / 4);
            size = LIMIT / 2;
        } else if (size == pairs.length) {
            pairs = Arrays.copyOf(pairs, Math.max(16, 2 * size));
        }
        pairs[size++] = object;
        pairs[size++] = source;
    }

    /** Returns null if {@code object} was not adopted. */
    @Nullable
    Object sourceOf(Object object) {
        for (int i = size - 2; i >= 0; i -= 2) {
            if (pairs[i] == object) {
                Object source = Objects.requireNonNull(pairs[i + 1]);
                if (size - i > 16) {
                    add(object, source);
                }
                return source;
            }
        }
        return null;
    }
}
