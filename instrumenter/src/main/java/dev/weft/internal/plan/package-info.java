/** Decides which field barriers, array barriers and polls a method needs, and where. It emits no code. */
@NullMarked
package dev.weft.internal.plan;

import org.jspecify.annotations.NullMarked;
