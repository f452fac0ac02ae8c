/** Stand-ins for the console streams, and what is known of the real ones. */
@NullMarked
package dev.weft.internal.console;

import org.jspecify.annotations.NullMarked;
