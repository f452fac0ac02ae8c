package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.undo.ArrayCells;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The tag of an object that has no room for one: an array or a JDK holder. What saves the object does not use it. */
public final class Tag extends WeakReference<Object> implements Tracked {
    final int hash;

    /** The length of an array, and where it counts in the table's filter; -1 for other objects. */
    final int length;

    final short filterSlot;
    final byte kind;

    /** Written under the stripe's lock, and read without it. */
    volatile @Nullable Tag next;

    /** What stands in for the object, if anything. */
    public volatile @Nullable Object shadow;

    private @Nullable Object owner;
    private long stamp;

    /** The stamp of the last execution that wrote the object, which unlike {@link #stamp} may have saved only a part. */
    private long written;

    Tag(Object object, ReferenceQueue<Object> queue, @Nullable Object owner, long stamp) {
        super(object, queue);
        this.hash = System.identityHashCode(object);
        this.length = object.getClass().isArray() ? ArrayCells.length(object) : -1;
        this.filterSlot = (short) SideTable.classSlot(object, length);
        this.kind = (byte) ArrayCells.kind(object);
        this.owner = owner;
        this.stamp = stamp;
    }

    public void written(long by) {
        written = by;
    }

    /** Returns a number that changes when an object is written. */
    public static long versionOf(Tracked object) {
        return object instanceof Tag tag ? tag.written : object.weft$stamp();
    }

    @Override
    public @Nullable Object weft$owner() {
        return owner;
    }

    @Override
    public void weft$owner(@Nullable Object newOwner) {
        owner = newOwner;
        SideTable.admit(this);
    }

    @Override
    public long weft$stamp() {
        return stamp;
    }

    @Override
    public void weft$stamp(long newStamp) {
        stamp = newStamp;
    }

    @Override
    public void weft$save(Journal journal) {}

    @Override
    public void weft$restore(Journal journal) {}

    @Override
    public void weft$arrays(Journal journal) {}

    public boolean isOfArray() {
        return length >= 0;
    }
}
