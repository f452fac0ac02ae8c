/** The progress line on a terminal. */
@NullMarked
package dev.weft.internal.progress;

import org.jspecify.annotations.NullMarked;
