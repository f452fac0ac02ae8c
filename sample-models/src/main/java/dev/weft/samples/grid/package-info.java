/** The geometry that the spatial samples share. */
@NullMarked
package dev.weft.samples.grid;

import org.jspecify.annotations.NullMarked;
