/** Which worker runs which process: load sharing, and groups of processes that keep meeting. */
@NullMarked
package dev.weft.internal.placement;

import org.jspecify.annotations.NullMarked;
