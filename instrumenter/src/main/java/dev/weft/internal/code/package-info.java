/** The rewriting of method bodies. {@link dev.weft.internal.code.MethodWeaver} lists the rewrites in order. */
@NullMarked
package dev.weft.internal.code;

import org.jspecify.annotations.NullMarked;
