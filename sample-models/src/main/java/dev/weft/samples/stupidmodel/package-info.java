/** The Stupid Model: bugs that eat, grow and breed. */
@NullMarked
package dev.weft.samples.stupidmodel;

import org.jspecify.annotations.NullMarked;
