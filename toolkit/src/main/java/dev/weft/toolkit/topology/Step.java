package dev.weft.toolkit.topology;

import org.jspecify.annotations.Nullable;

/**
 * How a shortest path goes on from one place.
 *
 * @param length the number of steps that this one holds on to, with itself
 * @param rest how it goes on from the next hop, or null at the goal and where there is no path
 */
record Step(
        int nextHop, double distance, int length, @Nullable Step rest) {}
