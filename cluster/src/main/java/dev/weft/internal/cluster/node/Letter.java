package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Topic;

/** A message for the coordinating thread. */
public record Letter(int from, Topic topic, In in) {}
