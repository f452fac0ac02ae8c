package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.jdk.TwinTypes;
import dev.weft.internal.jit.OutOfLine;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * The rules for an object's owner. It is a {@link LockDomain}, whose lock guards the object; {@link SharedReadOnlyOwner}, which everyone
 * reads; or anything else, which means that no uncommitted event but its maker has touched the object, and the next one
 * claims it. So an object that is made for an event belongs to the receiver without a rendezvous.
 */
public final class Ownership {
    private static final int STRIPES = 64;

    /** Ints from one lock to the next: two cache lines. */
    private static final int SPACING = 32;

    // Striped by the maker's stamp block, so a worker that claims its own objects keeps the lock in its own cache.
    private static final AtomicIntegerArray LOCKS = new AtomicIntegerArray((STRIPES + 1) * SPACING);

    private Ownership() {}

    /** Whether objects of this owner, which is no domain of the asking simulation, are only read under speculation. */
    static boolean readOnly(@Nullable Object owner) {
        return owner instanceof SharedReadOnlyOwner sharedOwner
                ? sharedOwner.shared
                : owner instanceof LockDomain domain && domain.simulation.running;
    }

    /** Sets the owner if it is still {@code expected}. A claim is never undone: it is true of the object's whole life. */
    @OutOfLine
    @SuppressWarnings("ThreadPriorityCheck")
    public static boolean claim(Tracked object, @Nullable Object expected, Object owner) {
        // The stamp only changes after a claim, so a rival that picks another lock sees the new owner.
        int lock = (1 + (Stamps.block(object.weft$stamp()) & (STRIPES - 1))) * SPACING;
        while (!LOCKS.compareAndSet(lock, 0, 1)) {
            Thread.yield();
        }
        try {
            if (object.weft$owner() != expected) {
                return false;
            }
            object.weft$owner(owner);
            if (object.weft$stamp() < 0) {
                // A mark of non-core state is its owner's.
                object.weft$stamp(0);
            }
            return true;
        } finally {
            LOCKS.setRelease(lock, 0);
            VarHandle.storeStoreFence();
        }
    }

    static String describeWrite(Tracked object) {
        return "writes a " + typeOf(object) + " that several processes share";
    }

    /** Names the class of an object, or of what a tag stands for. */
    public static String typeOf(Tracked object) {
        Object subject = object instanceof Tag tag ? tag.get() : object;
        Class<?> type = TwinTypes.realType(subject == null ? Object.class : subject.getClass());
        return Objects.requireNonNull(type).getTypeName();
    }
}
