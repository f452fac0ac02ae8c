/** Which classes are woven, and caches that answer questions about classes quickly. */
@NullMarked
package dev.weft.internal.types;

import org.jspecify.annotations.NullMarked;
