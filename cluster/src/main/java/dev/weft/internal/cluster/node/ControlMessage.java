package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Topic;

/** A message for the coordinating thread. */
public record ControlMessage(int from, Topic topic, MessageReader in) {}
