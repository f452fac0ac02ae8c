/** Authenticated, ordered messages between nodes, on Aeron. */
@NullMarked
package dev.weft.internal.cluster.transport;

import org.jspecify.annotations.NullMarked;
