/** The listeners that measure the kernel for the report and the flight recorder. */
@NullMarked
package dev.weft.internal.monitor;

import org.jspecify.annotations.NullMarked;
