package dev.weft.internal.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps an object that one worker writes all the time from sharing a cache line with anything else, wherever the
 * collector moves it. The build adds unused fields at both ends.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Isolated {}
