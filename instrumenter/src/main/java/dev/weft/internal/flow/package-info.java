/** The analysis of one method: its loops, which values are arrays, how each was reached, and which have passed a barrier. */
@NullMarked
package dev.weft.internal.flow;

import org.jspecify.annotations.NullMarked;
