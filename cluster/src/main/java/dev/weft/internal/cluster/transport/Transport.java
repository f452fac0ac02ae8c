package dev.weft.internal.cluster.transport;

import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;

/** Carries one node's messages once the nodes have met. Those between two nodes arrive once and in order. One thread uses it at a time. */
public interface Transport extends AutoCloseable {
    /** Adds a message to the next batch for a node. */
    void send(int node, Topic topic, MessageWriter message);

    /** The bytes that wait to be sent to a node. */
    int backlog(int node);

    /** Sends the batches, and takes in frames. It never waits. */
    void move();

    /**
     * Hands on the messages that have come.
     *
     * @throws ClusterFailureException if one makes no sense
     */
    void deliver(Receiver receiver);

    /**
     * Looks for a node that has ended.
     *
     * @throws ClusterFailureException if one has been silent for the timeout
     */
    void checkLiveness();

    /** Returns how often this node has sent lost packets again since the last call. */
    long takeRetransmits();

    @Override
    void close();

    /** Takes whole messages. */
    interface Receiver {
        void receive(int from, Topic topic, MessageReader message);
    }
}
