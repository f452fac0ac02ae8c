/** What the nodes do while no worker runs, under the lead of node 0. */
@NullMarked
package dev.weft.internal.cluster.coordination;

import org.jspecify.annotations.NullMarked;
