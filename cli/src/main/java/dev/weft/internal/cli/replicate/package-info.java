/** Runs one model with many seeds and scenarios, and collects their results. */
@NullMarked
package dev.weft.internal.cli.replicate;

import org.jspecify.annotations.NullMarked;
