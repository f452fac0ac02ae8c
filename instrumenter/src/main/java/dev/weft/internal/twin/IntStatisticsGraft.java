package dev.weft.internal.twin;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** Reaches a twin's state past the final getters, and combines twins with real objects. See {@link Grafts}. */
final class IntStatisticsGraft extends IntSummaryStatistics {
    long count;
    long sum;
    int min;
    int max;

    native long weft$getCount();

    native long weft$getSum();

    native int weft$getMin();

    native int weft$getMax();

    native double weft$getAverage();

    private native void jdk$combine(IntStatisticsGraft other);

    public static IntSummaryStatistics summaryStatistics(IntStream stream) {
        if (stream.isParallel()) {
            return stream.summaryStatistics();
        }
        IntStatisticsGraft twin = new IntStatisticsGraft();
        stream.forEachOrdered(twin);
        return twin;
    }

    public static long getCount(IntSummaryStatistics of) {
        return of instanceof IntStatisticsGraft twin ? twin.weft$getCount() : of.getCount();
    }

    public static long getSum(IntSummaryStatistics of) {
        return of instanceof IntStatisticsGraft twin ? twin.weft$getSum() : of.getSum();
    }

    public static int getMin(IntSummaryStatistics of) {
        return of instanceof IntStatisticsGraft twin ? twin.weft$getMin() : of.getMin();
    }

    public static int getMax(IntSummaryStatistics of) {
        return of instanceof IntStatisticsGraft twin ? twin.weft$getMax() : of.getMax();
    }

    public static double getAverage(IntSummaryStatistics of) {
        return of instanceof IntStatisticsGraft twin ? twin.weft$getAverage() : of.getAverage();
    }

    public static void combine(IntSummaryStatistics into, IntSummaryStatistics other) {
        into.combine(
                other instanceof IntStatisticsGraft twin && !(into instanceof IntStatisticsGraft)
                        ? twin.weft$toReal()
                        : other);
    }

    @Override
    public void combine(IntSummaryStatistics other) {
        jdk$combine(other instanceof IntStatisticsGraft twin ? twin : weft$toTwin(other));
    }

    private static IntStatisticsGraft weft$toTwin(IntSummaryStatistics real) {
        IntStatisticsGraft twin = new IntStatisticsGraft();
        twin.count = real.getCount();
        twin.sum = real.getSum();
        twin.min = real.getMin();
        twin.max = real.getMax();
        return twin;
    }

    private IntSummaryStatistics weft$toReal() {
        return new IntSummaryStatistics(count, min, max, sum);
    }
}
