/** The entry points of a node. */
@NullMarked
package dev.weft.internal.cluster;

import org.jspecify.annotations.NullMarked;
