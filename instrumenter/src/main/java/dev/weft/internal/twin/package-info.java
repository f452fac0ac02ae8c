/**
 * Makes twins: renamed copies of the running JDK's collections, which can be woven like model code.
 *
 * <p>The twin of a public class extends that class, so signatures and {@code instanceof} keep working, but it
 * redeclares every field and method, so the real part of the object stays empty. Classes that {@code dev.weft.twin}
 * cannot reach are copied with it. What cannot be derived from the JDK's code is written in Java, as {@link Grafts}.
 */
@NullMarked
package dev.weft.internal.twin;

import org.jspecify.annotations.NullMarked;
