package dev.weft.internal.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a method from being inlined. Otherwise HotSpot copies the kernel into every model method, and compiles it all
 * again whenever a rare branch is first taken, on a core that a worker needs. Its own annotation only works in the JDK,
 * so the build pads these methods past the inlining limit.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface OutOfLine {}
