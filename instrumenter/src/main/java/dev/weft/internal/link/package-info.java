/** The part of the instrumenter that acts on the running JVM. No other package sees the runtime. */
@NullMarked
package dev.weft.internal.link;

import org.jspecify.annotations.NullMarked;
