/** Frees the objects, copies and ids that no node needs any more. */
@NullMarked
package dev.weft.internal.cluster.reclaim;

import org.jspecify.annotations.NullMarked;
