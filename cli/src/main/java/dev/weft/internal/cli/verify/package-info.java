/** The commands {@code weft verify} and {@code weft compare}, which hold one run against another. */
@NullMarked
package dev.weft.internal.cli.verify;

import org.jspecify.annotations.NullMarked;
