/** What the runtime asks of the JIT compiler. */
@NullMarked
package dev.weft.internal.jit;

import org.jspecify.annotations.NullMarked;
