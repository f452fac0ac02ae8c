/** Runs many seeds of one model, and collects their results. */
@NullMarked
package dev.weft.internal.cli.replicate;

import org.jspecify.annotations.NullMarked;
