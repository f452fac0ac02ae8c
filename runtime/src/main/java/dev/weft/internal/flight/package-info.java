/** The kernel's activity as JDK Flight Recorder events. */
@NullMarked
package dev.weft.internal.flight;

import org.jspecify.annotations.NullMarked;
