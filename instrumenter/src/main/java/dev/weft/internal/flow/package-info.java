/** The data flow of one method: which values are arrays, and which have passed a barrier. */
@NullMarked
package dev.weft.internal.flow;

import org.jspecify.annotations.NullMarked;
