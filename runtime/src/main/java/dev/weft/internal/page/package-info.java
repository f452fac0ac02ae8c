/** Turns a profile into findings, and those into one HTML page. */
@NullMarked
package dev.weft.internal.page;

import org.jspecify.annotations.NullMarked;
