package dev.weft.internal.cluster.speculation;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.RemoteOwner;

/** Copies objects that the running event has acquired, for another node. */
final class Exports {
    private Exports() {}

    /** The range only matters for an array. */
    @OutOfLine
    static ObjectSnapshot copy(Object object, Tracked tag, int from, int to, AccessTracker tracker) {
        ObjectSnapshot image =
                object.getClass().isArray() ? ObjectSnapshot.of(object, from, to) : ObjectSnapshot.of(object);
        tagArrays(image, tag, tracker);
        return image;
    }

    /** The other node will be a second holder of the arrays in an image, so they can no longer do without a tag. */
    @OutOfLine
    static void tagArrays(ObjectSnapshot image, Tracked holder, AccessTracker tracker) {
        if (image.shape.references.length > 0) {
            image.forEachReference((value, slot) -> {
                if (value.getClass().isArray() && ArrayAliases.exported(value, holder)) {
                    tracker.reach(Stubs.tagOf(value), false);
                }
            });
        }
    }

    /** Gives an acquired object to another node, until the running event is undone. */
    @OutOfLine
    static void give(ObjectSnapshot image, Tracked tag, RemoteOwner taker, AccessTracker tracker) {
        // Until then, leases may write into the object as into any stub.
        tracker.log.putReference(image);
        tracker.allocated(image.bytes());
        tracker.receivedPayloads.remove(tag);
        tracker.transfer(tag, taker);
    }
}
