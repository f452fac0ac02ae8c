/** Models from the literature, one to a package. */
@NullMarked
package dev.weft.samples;

import org.jspecify.annotations.NullMarked;
