/** Records what a run commits, so that {@code weft verify} can compare two runs. Off unless that command asks. */
@NullMarked
package dev.weft.internal.verify;

import org.jspecify.annotations.NullMarked;
