/** The command {@code weft run}. */
@NullMarked
package dev.weft.internal.cli.run;

import org.jspecify.annotations.NullMarked;
