/** The API that models are written against. */
@NullMarked
package dev.weft;

import org.jspecify.annotations.NullMarked;
