package dev.weft.samples.traffic;

/**
 * A car on one road.
 *
 * @param km the length of its trip at the end of this road
 * @param time when it gets there
 */
record Car(double startTime, double km, double time) {}
