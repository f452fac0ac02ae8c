/** The kernel's activity as JDK Flight Recorder events. */
@NullMarked
package dev.weft.internal.monitor.jfr;

import org.jspecify.annotations.NullMarked;
