/** The Time Warp kernel (Jefferson, 1985): workers, rollback, rendezvous, GVT and commitment. */
@NullMarked
package dev.weft.internal.kernel;

import org.jspecify.annotations.NullMarked;
