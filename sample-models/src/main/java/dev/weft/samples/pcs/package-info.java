/** Personal Communication System: a cellular network. */
@NullMarked
package dev.weft.samples.pcs;

import org.jspecify.annotations.NullMarked;
