/** Runs models in JVMs of their own, compares them and prints the figures. */
@NullMarked
package dev.weft.benchmarks;

import org.jspecify.annotations.NullMarked;
