/** Autonomic state saving: when a process takes a checkpoint, and of what. */
@NullMarked
package dev.weft.internal.saving;

import org.jspecify.annotations.NullMarked;
