/** The figures that a sample ends with. */
@NullMarked
package dev.weft.samples.figures;

import org.jspecify.annotations.NullMarked;
