/** Sugarscape: a society that lives on sugar. */
@NullMarked
package dev.weft.samples.sugarscape;

import org.jspecify.annotations.NullMarked;
