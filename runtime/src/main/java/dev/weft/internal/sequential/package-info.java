/** The sequential engine: the oracle, the baseline, and the path of events that must run alone. */
@NullMarked
package dev.weft.internal.sequential;

import org.jspecify.annotations.NullMarked;
