/** What speculative events may do with objects of the JDK, whose code has no barriers. */
@NullMarked
package dev.weft.internal.jdk;

import org.jspecify.annotations.NullMarked;
