/** The pending event set. */
@NullMarked
package dev.weft.internal.queue;

import org.jspecify.annotations.NullMarked;
