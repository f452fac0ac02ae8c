/** Chooses owners for objects so that rendezvous are rare. Only the speed of a run depends on it. */
@NullMarked
package dev.weft.internal.ownership;

import org.jspecify.annotations.NullMarked;
