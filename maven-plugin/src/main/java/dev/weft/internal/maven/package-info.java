/** The Maven plugin: it chooses classes, hands them to the instrumenter and stores the result. */
@NullMarked
package dev.weft.internal.maven;

import org.jspecify.annotations.NullMarked;
