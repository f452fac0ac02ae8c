/** Single cars on a motorway network, with jams and accidents. */
@NullMarked
package dev.weft.samples.traffic;

import org.jspecify.annotations.NullMarked;
