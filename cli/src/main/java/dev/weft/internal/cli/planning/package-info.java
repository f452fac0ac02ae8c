/** Shares cores and memory among replications. */
@NullMarked
package dev.weft.internal.cli.planning;

import org.jspecify.annotations.NullMarked;
