/** The bytes of messages. */
@NullMarked
package dev.weft.internal.cluster.wire;

import org.jspecify.annotations.NullMarked;
