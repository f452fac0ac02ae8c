/** Decides from measures whether workers run, and how many. Its classes read no clock and know no engine. */
@NullMarked
package dev.weft.internal.tuning;

import org.jspecify.annotations.NullMarked;
