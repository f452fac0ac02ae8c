package dev.weft.internal.cluster.warp;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.Tracker;

/** Copies objects that the running event has acquired, for another node. */
final class Exports {
    private Exports() {}

    /** The range only matters for an array. */
    @OutOfLine
    static Image copy(Object object, Tracked tag, int from, int to, Tracker tracker) {
        Image image = object.getClass().isArray() ? Image.of(object, from, to) : Image.of(object);
        tagArrays(image, tag, tracker);
        return image;
    }

    /** The other node will be a second holder of the arrays in an image, so they can no longer do without a tag. */
    @OutOfLine
    static void tagArrays(Image image, Tracked holder, Tracker tracker) {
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
    static void give(Image image, Tracked tag, Abroad taker, Tracker tracker) {
        // Until then, leases may write into the object as into any stub.
        tracker.log.putReference(image);
        tracker.allocated(image.bytes());
        tracker.arrivals.remove(tag);
        tracker.transfer(tag, taker);
    }
}
