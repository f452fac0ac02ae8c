/** Who owns each object, and what the barriers do when an event reads or writes it. */
@NullMarked
package dev.weft.internal.state;

import org.jspecify.annotations.NullMarked;
