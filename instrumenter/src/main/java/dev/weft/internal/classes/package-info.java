/** What the weaver knows of other classes, read from their bytes so that none is loaded. */
@NullMarked
package dev.weft.internal.classes;

import org.jspecify.annotations.NullMarked;
