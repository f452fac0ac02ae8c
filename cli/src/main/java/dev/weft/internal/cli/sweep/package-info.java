/** The commands {@code weft sweep} and {@code weft summarize}: which runs a study has, and which of them a file holds. */
@NullMarked
package dev.weft.internal.cli.sweep;

import org.jspecify.annotations.NullMarked;
