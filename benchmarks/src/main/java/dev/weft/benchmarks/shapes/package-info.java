/** Shapes of ordinary code, as the events of a model. It uses only the API, and is woven whole. */
@NullMarked
package dev.weft.benchmarks.shapes;

import org.jspecify.annotations.NullMarked;
