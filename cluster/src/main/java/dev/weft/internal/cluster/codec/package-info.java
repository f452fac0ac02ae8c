/** Objects that several nodes know: their names, and how they are written and read. */
@NullMarked
package dev.weft.internal.cluster.codec;

import org.jspecify.annotations.NullMarked;
