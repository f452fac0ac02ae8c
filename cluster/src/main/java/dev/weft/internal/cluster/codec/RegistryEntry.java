package dev.weft.internal.cluster.codec;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** An object that other nodes know, under a number that is never used again. */
public final class RegistryEntry extends WeakReference<Object> {
    public final long id;
    public final ClassLayout shape;
    public final TransferForm form;

    /** Its identity hash code where it was made. */
    public final int hash;

    final int localHash;

    /** The next entry with the same {@link #localHash}. */
    @Nullable
    RegistryEntry next;

    /** The object, while it must be kept for other nodes. */
    @Nullable
    Object pin;

    /** A node that has the object or knows where it went, and the process there that probably does, or -1. */
    public int node;

    public int process = -1;

    /** For an event, the phase in which it was sent, or -1 if it never left its node. */
    public int phase = -1;

    /** Whether every node keeps the object, so that its id is enough. */
    public boolean everywhere;

    /** Whether JDK code may use it with no barrier, so that it stays on node 0. */
    public boolean kept;

    /** The field through which this node sent it along with an event, and the process that did. */
    public @Nullable FieldAccessor sentVia;

    public int sender;

    /** The last message that described it. */
    long message;

    RegistryEntry(
            Object object, ReferenceQueue<Object> queue, long id, ClassLayout shape, TransferForm form, int hash) {
        super(object, queue);
        this.id = id;
        this.shape = shape;
        this.form = form;
        this.hash = hash;
        localHash = System.identityHashCode(object);
    }

    public boolean isPinned() {
        return pin != null;
    }

    public void unpin() {
        pin = null;
    }

    /** Undoes {@link #unpin}. The object's weight has been counted before. */
    public void repin(Object object) {
        pin = object;
    }
}
