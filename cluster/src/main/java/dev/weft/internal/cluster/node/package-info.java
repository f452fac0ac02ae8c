/** What all parts of one node share. */
@NullMarked
package dev.weft.internal.cluster.node;

import org.jspecify.annotations.NullMarked;
