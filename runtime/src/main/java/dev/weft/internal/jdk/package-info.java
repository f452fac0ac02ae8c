/** What is known of the classes of the JDK, whose code has no barriers. */
@NullMarked
package dev.weft.internal.jdk;

import org.jspecify.annotations.NullMarked;
