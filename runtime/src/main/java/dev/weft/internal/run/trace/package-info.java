/** Tells where events come from: each one for the option {@code trace}, and otherwise the one that throws. */
@NullMarked
package dev.weft.internal.run.trace;

import org.jspecify.annotations.NullMarked;
