/** The Java agent: it chooses classes, hands them to the instrumenter and tells the runtime. */
@NullMarked
package dev.weft.internal.agent;

import org.jspecify.annotations.NullMarked;
