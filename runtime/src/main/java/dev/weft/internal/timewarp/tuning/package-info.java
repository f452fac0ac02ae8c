/** Decides from measures whether workers run, how many, and how far ahead of GVT. Its classes read no clock and know no engine. */
@NullMarked
package dev.weft.internal.timewarp.tuning;

import org.jspecify.annotations.NullMarked;
