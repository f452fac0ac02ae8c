/** Turns a profile into findings, and those into one HTML page. */
@NullMarked
package dev.weft.internal.monitor.html;

import org.jspecify.annotations.NullMarked;
