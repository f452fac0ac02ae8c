/** The {@code weft} command. */
@NullMarked
package dev.weft.internal.cli;

import org.jspecify.annotations.NullMarked;
