/** What a run tells about itself. */
@NullMarked
package dev.weft.internal.stats;

import org.jspecify.annotations.NullMarked;
