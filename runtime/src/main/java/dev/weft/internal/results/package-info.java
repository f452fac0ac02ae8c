/** Carries a model's named results to the command that started its JVM. */
@NullMarked
package dev.weft.internal.results;

import org.jspecify.annotations.NullMarked;
