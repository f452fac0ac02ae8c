/** The instrumenter's entry points: class bytes in, class bytes out. */
@NullMarked
package dev.weft.internal.weave;

import org.jspecify.annotations.NullMarked;
