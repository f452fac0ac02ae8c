/** The undo log, which holds the before-images of incremental state saving. */
@NullMarked
package dev.weft.internal.undo;

import org.jspecify.annotations.NullMarked;
