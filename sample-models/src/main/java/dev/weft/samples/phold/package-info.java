/** PHOLD, the synthetic benchmark of parallel simulators. */
@NullMarked
package dev.weft.samples.phold;

import org.jspecify.annotations.NullMarked;
