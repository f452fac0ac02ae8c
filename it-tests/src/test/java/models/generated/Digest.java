package models.generated;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.random.RandomGenerator;

/** Sums up state between runs. A random generator gives up one draw. */
public final class Digest {
    private Digest() {}

    public static long of(Object... values) {
        long digest = 0;
        for (Object value : values) {
            digest = digest * 1_000_003 + ofOne(value);
        }
        return digest;
    }

    private static long ofOne(Object value) {
        if (value instanceof RandomGenerator random) {
            return random.nextLong();
        } else if (value instanceof Collection<?> collection) {
            return of(collection.toArray());
        } else if (value instanceof DoubleSummaryStatistics statistics) {
            return of(statistics.getCount(), statistics.getSum(), statistics.getMin(), statistics.getMax());
        }
        return Arrays.deepToString(new Object[] {value}).hashCode();
    }
}
