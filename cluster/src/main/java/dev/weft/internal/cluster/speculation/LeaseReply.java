package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.Encoder;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageReader;
import java.util.List;

/**
 * What a visited node says to a request.
 *
 * @param node if the object is not there, the node to ask next, or -1 if that is not known yet
 */
record LeaseReply(boolean granted, int node, int process, List<ObjectSnapshot> images) {
    static LeaseReply read(MessageReader in, ClusterNode receiver) {
        return new LeaseReply(in.flag(), in.number(-1, receiver.size() - 1), in.integer(), receiver.decoder.images());
    }

    LeaseReply with(List<ObjectSnapshot> others) {
        return new LeaseReply(granted, node, process, others);
    }

    void write(Encoder encoder) {
        encoder.out().flag(granted).number(node).number(process);
        encoder.images(images);
    }
}
