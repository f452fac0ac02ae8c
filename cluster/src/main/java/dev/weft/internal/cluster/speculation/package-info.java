/** Time Warp across nodes: events, rendezvous and GVT, while the workers run. */
@NullMarked
package dev.weft.internal.cluster.speculation;

import org.jspecify.annotations.NullMarked;
