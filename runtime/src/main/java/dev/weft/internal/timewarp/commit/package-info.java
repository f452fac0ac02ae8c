/** Holds console output and {@code onCommit} effects back, and runs them in event order once GVT has passed. */
@NullMarked
package dev.weft.internal.timewarp.commit;

import org.jspecify.annotations.NullMarked;
