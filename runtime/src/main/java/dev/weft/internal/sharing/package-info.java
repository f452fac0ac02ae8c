/** Finds the objects that several processes reach, so that reading them costs nothing. */
@NullMarked
package dev.weft.internal.sharing;

import org.jspecify.annotations.NullMarked;
