/** The Time Warp kernel (Jefferson, 1985): its workers and their coordinator. Each protocol has a package below this one. */
@NullMarked
package dev.weft.internal.timewarp;

import org.jspecify.annotations.NullMarked;
