package dev.weft.internal.undo;

import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Room in an undo log for copies of arrays of primitives: one buffer for each type, so that a copy is a bulk move. The
 * buffers are reused with their log, which keeps them in the cache and out of the memory that the model allocates.
 */
final class ArrayCopies {
    private static final int KINDS = 9;
    private static final int FIRST_LENGTH = 512;
    private static final int KEPT_BYTES = 256 << 10;

    private final @Nullable Object[] buffers = new Object[KINDS];
    private final int[] lengths = new int[KINDS];
    private final int[] tops = new int[KINDS];

    /** Puts a copy of some elements, and then where it starts in its buffer. */
    void put(Object array, int from, int count, UndoLog log) {
        int kind = array instanceof boolean[] ? KINDS - 1 : ArrayCells.kind(array);
        int bytes = ArrayCells.elementBytes(array);
        Object buffer = buffers[kind];
        int at = tops[kind];
        if (buffer == null || count > lengths[kind] - at) {
            // Entries keep the old buffer for as long as they need it.
            int length =
                    Math.max(count, Math.min(KEPT_BYTES / bytes, Math.max(FIRST_LENGTH, 2 * (lengths[kind] + count))));
            buffer = Array.newInstance(array.getClass().getComponentType(), length);
            at = 0;
            if (length <= KEPT_BYTES / bytes) {
                buffers[kind] = buffer;
                lengths[kind] = length;
            }
        }
        System.arraycopy(array, from, buffer, at, count);
        if (buffer == buffers[kind]) {
            tops[kind] = at + count;
        }
        log.addBytes((long) bytes * count);
        log.putReference(buffer);
        log.putBits(at);
    }

    void clear() {
        Arrays.fill(tops, 0);
    }
}
