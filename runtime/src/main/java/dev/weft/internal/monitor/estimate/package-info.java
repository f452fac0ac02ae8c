/** Forecasts what more cores would give, from a run on one. */
@NullMarked
package dev.weft.internal.monitor.estimate;

import org.jspecify.annotations.NullMarked;
