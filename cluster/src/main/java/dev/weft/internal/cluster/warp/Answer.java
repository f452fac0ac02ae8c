package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Encoder;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.In;
import java.util.List;

/**
 * What a visited node says to a request.
 *
 * @param node if the object is not there, the node to ask next, or -1 if that is not known yet
 */
record Answer(boolean granted, int node, int process, List<Image> images) {
    static Answer read(In in, Node receiver) {
        return new Answer(in.flag(), in.number(-1, receiver.size() - 1), in.integer(), receiver.decoder.images());
    }

    Answer with(List<Image> others) {
        return new Answer(granted, node, process, others);
    }

    void write(Encoder encoder) {
        encoder.out().flag(granted).number(node).number(process);
        encoder.images(images);
    }
}
