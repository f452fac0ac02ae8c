/** Events, processes and simulated time: what both engines share. */
@NullMarked
package dev.weft.internal.event;

import org.jspecify.annotations.NullMarked;
