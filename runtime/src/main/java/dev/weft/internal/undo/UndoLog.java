package dev.weft.internal.undo;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Before-images, taken back newest first. An entry ends with the reference that says what it restores: a {@link Tracked}
 * object, an array or an {@link Undo}. One worker appends; another may undo entries that it has the locks for.
 */
@Isolated
public final class UndoLog extends Journal {
    private static final int FIRST_CAPACITY = 256;
    private static final int MIN_CAPACITY = 16;
    private static final Object[] NO_REFERENCES = {};
    private static final int KEPT_CAPACITY = 1 << 16;

    /** Copying this many elements in bulk costs about as much as putting one value. */
    private static final int BULK_ADVANTAGE = 8;

    private @Nullable Object[] references;
    private long[] bits;
    private int referencesTop;
    private int bitsTop;
    private @Nullable ArrayCopies copies;

    /** Corrections to the count of values, which give the bytes held and the work done. */
    private long extraBytes;

    private long extraWork;

    public UndoLog() {
        references = NO_REFERENCES;
        bits = new long[FIRST_CAPACITY];
    }

    private UndoLog(UndoLog log, long position) {
        references = log.references;
        bits = log.bits;
        VarHandle.acquireFence();
        referencesTop = (int) (position >>> Integer.SIZE);
        bitsTop = (int) position;
    }

    /** Returns where the next entry goes. An empty log stands at 0. */
    public long position() {
        return (long) referencesTop << Integer.SIZE | bitsTop;
    }

    /** Estimates the memory that the entries hold. */
    public long bytes() {
        return extraBytes + 8L * (referencesTop + bitsTop);
    }

    /** Estimates what it cost to make the entries, in single values put. */
    public long work() {
        return extraWork + referencesTop + bitsTop;
    }

    /** Counts a copy that an entry holds. */
    public void addBytes(long bytes) {
        extraBytes += bytes;
        extraWork += bytes / Long.BYTES / BULK_ADVANTAGE;
    }

    @Override
    public void putBits(long value) {
        int top = bitsTop;
        if (top >= bits.length) {
            growBits(1);
        }
        bits[top] = value;
        bitsTop = top + 1;
    }

    @Override
    public void putReference(@Nullable Object reference) {
        int top = referencesTop;
        if (top >= references.length) {
            growReferences(1);
        }
        references[top] = reference;
        referencesTop = top + 1;
    }

    @OutOfLine
    void putReferences(Object[] source, int from, int count) {
        if (count > references.length - referencesTop) {
            growReferences(count);
        }
        System.arraycopy(source, from, references, referencesTop, count);
        referencesTop += count;
        extraWork -= count - count / BULK_ADVANTAGE;
    }

    void takeReferences(Object[] target, int from, int count) {
        referencesTop -= count;
        System.arraycopy(references, referencesTop, target, from, count);
    }

    /** Puts a whole entry: an element's raw bits, its index and its array. */
    @OutOfLine
    void putElement(Object array, int index, long value) {
        if (bits.length - bitsTop < 2) {
            growBits(2);
        }
        long[] all = bits;
        int top = bitsTop;
        all[top] = value;
        all[top + 1] = index;
        bitsTop = top + 2;
        putReference(array);
    }

    /** The same for an array of references. */
    @OutOfLine
    void putElement(Object[] array, int index, @Nullable Object value) {
        putReference(value);
        putBits(index);
        putReference(array);
    }

    ArrayCopies copies() {
        if (copies == null) {
            copies = new ArrayCopies();
        }
        return copies;
    }

    // The fences pair with the one by which another worker opens this log: it sees the old array or a whole copy.
    @OutOfLine
    private void growBits(int count) {
        long[] grown = Arrays.copyOf(bits, Math.max(2 * bits.length, Math.addExact(bitsTop, count)));
        VarHandle.releaseFence();
        bits = grown;
    }

    @OutOfLine
    private void growReferences(int count) {
        int capacity =
                Math.max(references.length + references.length / 2 + MIN_CAPACITY, Math.addExact(referencesTop, count));
        @Nullable Object[] grown = Arrays.copyOf(references, capacity);
        VarHandle.releaseFence();
        references = grown;
    }

    @Override
    public long takeBits() {
        return bits[--bitsTop];
    }

    @Override
    public @Nullable Object takeReference() {
        return references[--referencesTop];
    }

    /** Puts back what the entries between two positions saved. They stay in the log. */
    @OutOfLine
    public void undo(long from, long to) {
        UndoLog reader = new UndoLog(this, to);
        int start = (int) (from >>> Integer.SIZE);
        while (reader.referencesTop > start) {
            Object target = Objects.requireNonNull(reader.takeReference());
            if (target.getClass().isArray()) {
                ArrayCells.restore(target, reader);
            } else if (target instanceof Undo undo) {
                undo.undo();
            } else {
                ((Tracked) target).weft$restore(reader);
            }
        }
    }

    /** Drops the entries from a position on. */
    public void truncate(long position) {
        int top = (int) (position >>> Integer.SIZE);
        Arrays.fill(references, top, referencesTop, null);
        referencesTop = top;
        bitsTop = (int) position;
    }

    /** Gives an empty log new room for about as many references as {@code model} holds. */
    public void open(@Nullable UndoLog model) {
        int expected = model == null ? FIRST_CAPACITY : model.referencesTop;
        references = new Object[Math.min(KEPT_CAPACITY, expected + expected / 4 + MIN_CAPACITY)];
    }

    /** Empties the log for another use. */
    public void clear() {
        Nulls.fill(references, referencesTop);
        referencesTop = 0;
        bitsTop = 0;
        extraBytes = 0;
        extraWork = 0;
        if (copies != null) {
            copies.clear();
        }
        if (bits.length > KEPT_CAPACITY || references.length > KEPT_CAPACITY) {
            shrink();
        }
    }

    /** Gives up the room that an empty log has grown. */
    public void shrink() {
        copies = null;
        references = NO_REFERENCES;
        if (bits.length > FIRST_CAPACITY) {
            bits = new long[FIRST_CAPACITY];
        }
    }
}
