/** The interfaces through which a cluster and the monitors plug into the kernel. */
@NullMarked
package dev.weft.internal.timewarp.spi;

import org.jspecify.annotations.NullMarked;
