package dev.weft.internal.cluster.codec;

import dev.weft.hooks.Tracked;
import dev.weft.internal.undo.ArrayCells;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A lease on one object or array: where it came from, which chunks have come, and what has been written. */
public final class Lease {
    /** The most chunks that one request asks for. */
    private static final int MAX_CHUNKS = 1024;

    public final Object object;
    public final Tracked tag;

    /** Its owner before the lease. */
    public final @Nullable Object owner;

    /** The node that has the object, and its process there. */
    public final int node;

    public final int process;

    /** Whether an object that is no array has been written. */
    public boolean written;

    /** Both are null unless it is an array. */
    private final @Nullable BitSet chunks;

    private final @Nullable Map<Integer, ObjectSnapshot> beforeWriting;

    public Lease(Object object, Tracked tag, int node, int process) {
        this.object = object;
        this.tag = tag;
        this.node = node;
        this.process = process;
        owner = tag.weft$owner();
        chunks = object.getClass().isArray() ? new BitSet() : null;
        beforeWriting = chunks == null ? null : new TreeMap<>();
    }

    /** Takes what has come. Chunks that came before may have been written, and stay as they are. */
    public void fill(ObjectSnapshot image) {
        if (chunks == null) {
            image.apply();
            return;
        }
        for (int start = image.from; start < image.to(); start = endOf(start / ObjectSnapshot.CHUNK)) {
            if (!chunks.get(start / ObjectSnapshot.CHUNK)) {
                chunks.set(start / ObjectSnapshot.CHUNK);
                image.apply(start, endOf(start / ObjectSnapshot.CHUNK));
            }
        }
    }

    private int endOf(int chunk) {
        return (int) Math.min(ArrayCells.length(object), (chunk + 1L) * ObjectSnapshot.CHUNK);
    }

    /** Returns the next range to ask for so as to have these elements, packed as by {@link #range}, or 0 if there is none. */
    public static long missing(@Nullable Lease lease, Object array, int from, int to) {
        BitSet had = lease == null ? new BitSet() : Objects.requireNonNull(lease.chunks);
        int first = had.nextClearBit(from / ObjectSnapshot.CHUNK);
        int next = had.nextSetBit(first);
        int end = Math.min(
                Math.min((to - 1) / ObjectSnapshot.CHUNK + 1, first + MAX_CHUNKS), next < 0 ? Integer.MAX_VALUE : next);
        return first >= end
                ? 0
                : range(first * ObjectSnapshot.CHUNK, (int)
                        Math.min(ArrayCells.length(array), (long) end * ObjectSnapshot.CHUNK));
    }

    public static long range(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }

    public boolean isWhole() {
        return chunks == null || missing(this, object, 0, ArrayCells.length(object)) == 0;
    }

    /** Before elements that have come are used. Returns the range around them that needs no further call. */
    public long open(int from, int to, boolean writing) {
        int first = from / ObjectSnapshot.CHUNK;
        int last = (to - 1) / ObjectSnapshot.CHUNK;
        for (int chunk = first; writing && chunk <= last; chunk++) {
            Objects.requireNonNull(beforeWriting)
                    .computeIfAbsent(chunk, key -> ObjectSnapshot.of(object, key * ObjectSnapshot.CHUNK, endOf(key)));
        }
        if (!writing) {
            BitSet had = Objects.requireNonNull(chunks);
            first = had.previousClearBit(first) + 1;
            last = had.nextClearBit(last) - 1;
        }
        return range(first * ObjectSnapshot.CHUNK, endOf(last));
    }

    /** Returns what must go back: the object if it was written, or those of an array's elements that have changed. */
    public List<ObjectSnapshot> changes() {
        if (beforeWriting == null || beforeWriting.isEmpty()) {
            return written ? List.of(ObjectSnapshot.of(object)) : List.of();
        }
        List<ObjectSnapshot> changes = new ArrayList<>();
        beforeWriting.values().forEach(before -> before.addChanges(changes));
        return changes;
    }
}
