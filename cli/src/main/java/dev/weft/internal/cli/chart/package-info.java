/** The page that draws a study's results. */
@NullMarked
package dev.weft.internal.cli.chart;

import org.jspecify.annotations.NullMarked;
