/** The samples' {@code name=value} arguments. */
@NullMarked
package dev.weft.samples.parameters;

import org.jspecify.annotations.NullMarked;
