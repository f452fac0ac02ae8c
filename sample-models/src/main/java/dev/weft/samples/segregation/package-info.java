/** Schelling's model of how mild preferences divide a city. */
@NullMarked
package dev.weft.samples.segregation;

import org.jspecify.annotations.NullMarked;
