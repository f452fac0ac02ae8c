/** Robots that explore and map an unknown space. */
@NullMarked
package dev.weft.samples.robots;

import org.jspecify.annotations.NullMarked;
