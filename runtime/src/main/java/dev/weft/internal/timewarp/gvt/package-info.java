/** Global virtual time, before which nothing can be undone. */
@NullMarked
package dev.weft.internal.timewarp.gvt;

import org.jspecify.annotations.NullMarked;
