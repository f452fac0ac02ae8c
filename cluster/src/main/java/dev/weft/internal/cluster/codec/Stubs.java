package dev.weft.internal.cluster.codec;

import dev.weft.hooks.Tracked;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.Tag;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tags of objects that can be leased, and the change between such an object and its stub. */
public final class Stubs {
    private Stubs() {}

    /** Returns what holds the owner of an object whose form {@linkplain TransferForm#isMutable is mutable}. */
    public static Tracked tagOf(Object object) {
        if (object instanceof Tracked tracked) {
            return tracked;
        }
        Tag tag = SideTable.find(object);
        if (tag == null) {
            ArrayAliases.escapes(object, null);
        }
        return tag != null ? tag : SideTable.intern(object, null, 0);
    }

    /** Returns the owner, without giving the object a tag if it has none. */
    public static @Nullable Object ownerOf(Object object) {
        Tracked tracked = object instanceof Tracked itself ? itself : SideTable.find(object);
        return tracked == null ? null : tracked.weft$owner();
    }

    /** The reverse of {@link #tagOf}. */
    public static Object objectOf(Tracked tracked) {
        return tracked instanceof Tag tag ? Objects.requireNonNull(tag.get()) : tracked;
    }

    /** Says that the fields of a stub have been set. */
    public static void filled(Tracked tracked) {
        // Pairs with the fence in the barrier of final fields.
        VarHandle.releaseFence();
        tracked.weft$stamp(0);
    }

    /** Lets go of all that a stub refers to. No worker may be running. */
    public static void hollow(Object stub, ClassLayout shape) {
        if (stub instanceof Tracked tracked) {
            tracked.weft$stamp(RemoteOwner.HOLLOW);
            for (FieldAccessor slot : shape.references) {
                slot.set(stub, null);
            }
        } else {
            // JDK code may be in the middle of reading an array or a holder.
            tagOf(stub).weft$stamp(0);
        }
    }
}
