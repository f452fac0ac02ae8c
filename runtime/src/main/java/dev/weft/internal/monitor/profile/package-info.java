/** Measures where a simulation's time goes, for the report. */
@NullMarked
package dev.weft.internal.monitor.profile;

import org.jspecify.annotations.NullMarked;
