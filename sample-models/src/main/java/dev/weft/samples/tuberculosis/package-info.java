/** The spread of tuberculosis among the people of a city. */
@NullMarked
package dev.weft.samples.tuberculosis;

import org.jspecify.annotations.NullMarked;
