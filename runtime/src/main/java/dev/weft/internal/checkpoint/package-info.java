/** Autonomic state saving: when a process takes a checkpoint, and of what. */
@NullMarked
package dev.weft.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
