package dev.weft.internal.twin;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** Reaches a twin's state past the final getters, and combines twins with real objects. See {@link Grafts}. */
final class DoubleStatisticsGraft extends DoubleSummaryStatistics {
    long count;
    double sum;
    double sumCompensation;
    double simpleSum;
    double min;
    double max;

    native long weft$getCount();

    native double weft$getSum();

    native double weft$getMin();

    native double weft$getMax();

    native double weft$getAverage();

    private native void jdk$combine(DoubleStatisticsGraft other);

    public static DoubleSummaryStatistics summaryStatistics(DoubleStream stream) {
        if (stream.isParallel()) {
            return stream.summaryStatistics();
        }
        DoubleStatisticsGraft twin = new DoubleStatisticsGraft();
        stream.forEachOrdered(twin);
        return twin;
    }

    public static long getCount(DoubleSummaryStatistics of) {
        return of instanceof DoubleStatisticsGraft twin ? twin.weft$getCount() : of.getCount();
    }

    public static double getSum(DoubleSummaryStatistics of) {
        return of instanceof DoubleStatisticsGraft twin ? twin.weft$getSum() : of.getSum();
    }

    public static double getMin(DoubleSummaryStatistics of) {
        return of instanceof DoubleStatisticsGraft twin ? twin.weft$getMin() : of.getMin();
    }

    public static double getMax(DoubleSummaryStatistics of) {
        return of instanceof DoubleStatisticsGraft twin ? twin.weft$getMax() : of.getMax();
    }

    public static double getAverage(DoubleSummaryStatistics of) {
        return of instanceof DoubleStatisticsGraft twin ? twin.weft$getAverage() : of.getAverage();
    }

    public static void combine(DoubleSummaryStatistics into, DoubleSummaryStatistics other) {
        into.combine(
                other instanceof DoubleStatisticsGraft twin && !(into instanceof DoubleStatisticsGraft)
                        ? twin.weft$toReal()
                        : other);
    }

    @Override
    public void combine(DoubleSummaryStatistics other) {
        jdk$combine(other instanceof DoubleStatisticsGraft twin ? twin : weft$toTwin(other));
    }

    private static DoubleStatisticsGraft weft$toTwin(DoubleSummaryStatistics real) {
        DoubleStatisticsGraft twin = new DoubleStatisticsGraft();
        twin.count = real.getCount();
        twin.sum = real.getSum();
        twin.min = real.getMin();
        twin.max = real.getMax();
        twin.simpleSum = twin.sum;
        if (Double.isFinite(twin.sum)) {
            // Once the rounded sum is cancelled, what remains is the compensation.
            DoubleSummaryStatistics remainder = new DoubleSummaryStatistics();
            remainder.accept(-twin.sum);
            remainder.combine(real);
            twin.sumCompensation = -remainder.getSum();
        }
        return twin;
    }

    /** No constructor takes a compensation, or a NaN sum of numbers, so those are made by combining two parts. */
    private DoubleSummaryStatistics weft$toReal() {
        double total = weft$getSum();
        if (count < 2 || Double.isNaN(min) || Double.isInfinite(total)) {
            return new DoubleSummaryStatistics(count, min, max, total);
        }
        boolean undefined = Double.isNaN(total);
        double high = undefined ? Double.POSITIVE_INFINITY : sum;
        double low = undefined ? Double.NEGATIVE_INFINITY : -sumCompensation;
        DoubleSummaryStatistics real = new DoubleSummaryStatistics(count - 1, min, max, high);
        real.combine(new DoubleSummaryStatistics(1, min, max, low));
        return real;
    }
}
