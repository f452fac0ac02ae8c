package dev.weft.samples.traffic;

import org.jspecify.annotations.Nullable;

/**
 * A car on one road, in a chain of cars.
 *
 * @param km the length of its trip at the end of this road
 * @param time when it gets there
 */
record Car(
        double startTime, double km, double time, @Nullable Car behind) {
    static int count(@Nullable Car first) {
        int count = 0;
        for (Car car = first; car != null; car = car.behind) {
            count++;
        }
        return count;
    }

    Car before(@Nullable Car other) {
        return new Car(startTime, km, time, other);
    }
}
