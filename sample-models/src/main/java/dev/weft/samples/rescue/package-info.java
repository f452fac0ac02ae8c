/** Robots that watch a spreading fire from way-points whose exact place is uncertain. */
@NullMarked
package dev.weft.samples.rescue;

import org.jspecify.annotations.NullMarked;
