/** Classes that are woven at build time: what they carry, and how they are made. */
@NullMarked
package dev.weft.internal.stored;

import org.jspecify.annotations.NullMarked;
