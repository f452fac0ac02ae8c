/** The progress line on a terminal. */
@NullMarked
package dev.weft.internal.monitor.progress;

import org.jspecify.annotations.NullMarked;
