/** A run from start to end: the choice of engine, shutdown and the totals. */
@NullMarked
package dev.weft.internal.run;

import org.jspecify.annotations.NullMarked;
