/** Ends a running execution early, so that it is tried again or runs alone. */
@NullMarked
package dev.weft.internal.timewarp.abort;

import org.jspecify.annotations.NullMarked;
