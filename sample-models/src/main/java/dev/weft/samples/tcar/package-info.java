/** Terrain-covering ant robots. */
@NullMarked
package dev.weft.samples.tcar;

import org.jspecify.annotations.NullMarked;
