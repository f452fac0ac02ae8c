/** The locks of domains, and who gives way when two workers want one. */
@NullMarked
package dev.weft.internal.timewarp.locking;

import org.jspecify.annotations.NullMarked;
