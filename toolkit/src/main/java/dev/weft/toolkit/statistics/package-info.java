/** Distributions to draw from, and summaries of what a model observes. */
@NullMarked
package dev.weft.toolkit.statistics;

import org.jspecify.annotations.NullMarked;
