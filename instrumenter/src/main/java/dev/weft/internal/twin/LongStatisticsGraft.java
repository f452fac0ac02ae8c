package dev.weft.internal.twin;

import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;

/** Reaches a twin's state past the final getters, and combines twins with real objects. See {@link Grafts}. */
final class LongStatisticsGraft extends LongSummaryStatistics {
    long count;
    long sum;
    long min;
    long max;

    native long weft$getCount();

    native long weft$getSum();

    native long weft$getMin();

    native long weft$getMax();

    native double weft$getAverage();

    private native void jdk$combine(LongStatisticsGraft other);

    public static LongSummaryStatistics summaryStatistics(LongStream stream) {
        if (stream.isParallel()) {
            return stream.summaryStatistics();
        }
        LongStatisticsGraft twin = new LongStatisticsGraft();
        stream.forEachOrdered(twin);
        return twin;
    }

    public static long getCount(LongSummaryStatistics of) {
        return of instanceof LongStatisticsGraft twin ? twin.weft$getCount() : of.getCount();
    }

    public static long getSum(LongSummaryStatistics of) {
        return of instanceof LongStatisticsGraft twin ? twin.weft$getSum() : of.getSum();
    }

    public static long getMin(LongSummaryStatistics of) {
        return of instanceof LongStatisticsGraft twin ? twin.weft$getMin() : of.getMin();
    }

    public static long getMax(LongSummaryStatistics of) {
        return of instanceof LongStatisticsGraft twin ? twin.weft$getMax() : of.getMax();
    }

    public static double getAverage(LongSummaryStatistics of) {
        return of instanceof LongStatisticsGraft twin ? twin.weft$getAverage() : of.getAverage();
    }

    public static void combine(LongSummaryStatistics into, LongSummaryStatistics other) {
        into.combine(
                other instanceof LongStatisticsGraft twin && !(into instanceof LongStatisticsGraft)
                        ? twin.weft$toReal()
                        : other);
    }

    @Override
    public void combine(LongSummaryStatistics other) {
        jdk$combine(other instanceof LongStatisticsGraft twin ? twin : weft$toTwin(other));
    }

    private static LongStatisticsGraft weft$toTwin(LongSummaryStatistics real) {
        LongStatisticsGraft twin = new LongStatisticsGraft();
        twin.count = real.getCount();
        twin.sum = real.getSum();
        twin.min = real.getMin();
        twin.max = real.getMax();
        return twin;
    }

    private LongSummaryStatistics weft$toReal() {
        return new LongSummaryStatistics(count, min, max, sum);
    }
}
