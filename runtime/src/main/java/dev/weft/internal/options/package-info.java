/** The options, parsed once and strictly. */
@NullMarked
package dev.weft.internal.options;

import org.jspecify.annotations.NullMarked;
