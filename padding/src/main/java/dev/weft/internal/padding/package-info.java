/** A step of Weft's own build. Nothing here is shipped. */
@NullMarked
package dev.weft.internal.padding;

import org.jspecify.annotations.NullMarked;
