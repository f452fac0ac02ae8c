package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One worker's before-images. The entries of an execution form a segment of a chunk, and are taken back newest first. An
 * entry ends with the reference that says what it restores: a {@link Tracked} object, an array or an {@link Undo}. A null
 * in that place starts the segment. The collector frees a chunk when all its executions are committed.
 */
public final class UndoLog extends Journal {
    private static final int CHUNK = 1024;

    /** Slot 0 holds {@link #bits}, so that an execution needs one reference to its chunk. */
    private @Nullable Object[] references;

    private long[] bits;
    private int referencesTop;
    private int bitsTop;
    private int referencesStart;
    private int bitsStart;
    private long copiedBytes;

    /** Makes an empty log. */
    public UndoLog() {
        this(new Object[] {new long[0]}, 1, 0);
    }

    /** Opens a chunk at the given tops, to go on writing there or to undo the segment that ends there. */
    public UndoLog(@Nullable Object[] chunk, int referencesTop, int bitsTop) {
        this.references = chunk;
        this.bits = (long[]) Objects.requireNonNull(chunk[0]);
        this.referencesTop = referencesTop;
        this.bitsTop = bitsTop;
    }

    public @Nullable Object[] chunk() {
        return references;
    }

    public int referencesTop() {
        return referencesTop;
    }

    public int bitsTop() {
        return bitsTop;
    }

    void begin() {
        referencesStart = referencesTop;
        bitsStart = bitsTop;
        copiedBytes = 0;
        putReference(null);
    }

    long segmentBytes() {
        return copiedBytes + 8L * (referencesTop - referencesStart + bitsTop - bitsStart);
    }

    /** Counts a copy that an entry holds. */
    public void addBytes(long bytes) {
        copiedBytes += bytes;
    }

    @Override
    public void putBits(long value) {
        if (bitsTop >= bits.length) {
            moveSegment();
        }
        bits[bitsTop++] = value;
    }

    @Override
    public void putReference(@Nullable Object reference) {
        if (referencesTop >= references.length) {
            moveSegment();
        }
        references[referencesTop++] = reference;
    }

    private void moveSegment() {
        int usedReferences = referencesTop - referencesStart;
        int usedBits = bitsTop - bitsStart;
        long[] newBits = new long[Math.max(CHUNK, 2 * usedBits)];
        @Nullable Object[] newReferences = new Object[Math.max(CHUNK, 2 * usedReferences)];
        System.arraycopy(bits, bitsStart, newBits, 0, usedBits);
        System.arraycopy(references, referencesStart, newReferences, 1, usedReferences);
        newReferences[0] = newBits;
        bits = newBits;
        references = newReferences;
        bitsStart = 0;
        bitsTop = usedBits;
        referencesStart = 1;
        referencesTop = 1 + usedReferences;
    }

    @Override
    public long takeBits() {
        return bits[--bitsTop];
    }

    @Override
    public @Nullable Object takeReference() {
        return references[--referencesTop];
    }

    /** Undoes the segment that ends at the tops. */
    public void undoSegment() {
        for (Object target = takeReference(); target != null; target = takeReference()) {
            if (target.getClass().isArray()) {
                ArrayCells.restore(target, this);
            } else if (target instanceof Tracked tracked) {
                tracked.weft$restore(this);
            } else {
                ((Undo) target).undo();
            }
        }
    }
}
