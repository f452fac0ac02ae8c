package dev.weft.benchmarks.models;

import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Times the last two thirds of a run. The first third warms up the compiler and the heap. */
final class Stopwatch {
    private Stopwatch() {}

    static void measure(double end, DoubleConsumer runUntil, LongSupplier events, LongSupplier checksum) {
        runUntil.accept(end / 3);
        long warmUpEvents = events.getAsLong();
        long startNanos = System.nanoTime();
        runUntil.accept(end);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        long allEvents = events.getAsLong();
        System.out.println("events-per-second " + Math.round((allEvents - warmUpEvents) / seconds));
        System.out.println(allEvents + " events, checksum " + Long.toHexString(checksum.getAsLong()));
    }

    static long fold(long checksum, long state) {
        return 31 * checksum + state;
    }
}
