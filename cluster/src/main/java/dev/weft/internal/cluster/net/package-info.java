/** Authenticated, ordered messages between nodes, on Aeron. */
@NullMarked
package dev.weft.internal.cluster.net;

import org.jspecify.annotations.NullMarked;
