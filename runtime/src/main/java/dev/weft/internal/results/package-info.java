/** Carries a model's named results to the command that started its JVM, and writes the files of the options {@code results} and {@code trace}. */
@NullMarked
package dev.weft.internal.results;

import org.jspecify.annotations.NullMarked;
