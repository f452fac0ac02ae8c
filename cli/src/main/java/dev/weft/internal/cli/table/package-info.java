/** The results of replications, as a CSV file and as estimates. */
@NullMarked
package dev.weft.internal.cli.table;

import org.jspecify.annotations.NullMarked;
