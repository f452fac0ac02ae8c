/** Who owns each object, and how its writes are saved and undone. */
@NullMarked
package dev.weft.internal.state;

import org.jspecify.annotations.NullMarked;
