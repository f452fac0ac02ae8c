/** The fields and methods that weaving adds to a class. */
@NullMarked
package dev.weft.internal.members;

import org.jspecify.annotations.NullMarked;
