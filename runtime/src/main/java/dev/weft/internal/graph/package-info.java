/** Walks over the model's objects, which run none of its code. */
@NullMarked
package dev.weft.internal.graph;

import org.jspecify.annotations.NullMarked;
