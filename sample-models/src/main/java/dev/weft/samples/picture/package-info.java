/** Pictures of a sample's final state. */
@NullMarked
package dev.weft.samples.picture;

import org.jspecify.annotations.NullMarked;
