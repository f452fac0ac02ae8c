package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.toolkit.StandardError;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warning of {@link BatchMeans}, on the waits of M/M/1 queues that start empty. It prints the rows of the table in the manual. */
class ShortRunTest {
    private static final int RUNS = Integer.getInteger("runs", 200);

    private record Percentages(double missed, double warned, double missedUnwarned) {}

    @ParameterizedTest
    @CsvSource({
        "0.95, 5000, 0, 0.95",
        "0.95, 5000, 0, 0.8",
        "0.95, 5000, 0, 0.99",
        "0.95, 5000, 5000, 0.95",
        "0.95, 5200, 0, 0.95",
        "0.8, 5000, 0, 0.95",
        "0.95, 100000, 0, 0.95"
    })
    void aShortRunSeldomMissesUnwarned(double load, int waits, int warmUp, double level) {
        Percentages runs = measure(load, waits, warmUp, level);

        assertThat(runs.missed()).isGreaterThan(100 * (1 - level));
        assertThat(runs.missedUnwarned()).isLessThanOrEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"5000", "10000", "100000"})
    void aLongRunIsSeldomWarned(int waits) {
        Percentages runs = measure(0.5, waits, 0, 0.95);

        assertThat(runs.warned()).isLessThanOrEqualTo(5);
        assertThat(runs.missedUnwarned()).isLessThanOrEqualTo(12);
    }

    @Test
    void aSeriesIsWarnedOfOnceUntilItIsReset() {
        BatchMeans batches = new BatchMeans();
        Runnable rise = () -> {
            for (int i = 0; i < 1000; i++) {
                batches.add(i);
            }
            batches.confidenceInterval(0.95);
            batches.confidenceInterval(0.9);
        };

        assertThat(StandardError.of(rise)).hasLineCount(1).contains("too short", "1000 observations give correlated");
        assertThat(StandardError.of(rise)).isEmpty();
        assertThat(batches.isTooShort()).isTrue();
        batches.reset();
        assertThat(StandardError.of(rise)).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({
        "0, true, false",
        "1, true, false",
        "2, true, true",
        "159, true, true",
        "160, false, false",
        "9999, false, false"
    })
    void equalValuesNeedOnlyBeEnoughToTest(int count, boolean tooShort, boolean warned) {
        BatchMeans batches = new BatchMeans();
        for (int i = 0; i < count; i++) {
            batches.add(0.1);
        }

        assertThat(batches.isTooShort()).isEqualTo(tooShort);
        assertThat(StandardError.of(() -> batches.confidenceInterval(0.95)).contains("too few to test"))
                .isEqualTo(warned);
    }

    private static Percentages measure(double load, int waits, int warmUp, double level) {
        int missed = 0;
        int warned = 0;
        int missedUnwarned = 0;
        for (int seed = 1; seed <= RUNS; seed++) {
            BatchMeans batches = queue(load, waits, warmUp, seed);
            List<Interval> asked = new ArrayList<>();
            boolean told = !StandardError.of(() -> asked.add(batches.confidenceInterval(level)))
                    .isEmpty();
            assertThat(told).isEqualTo(batches.isTooShort());
            boolean misses = !asked.get(0).contains(load / (1 - load));
            missed += misses ? 1 : 0;
            warned += told ? 1 : 0;
            missedUnwarned += misses && !told ? 1 : 0;
        }
        var runs = new Percentages(100.0 * missed / RUNS, 100.0 * warned / RUNS, 100.0 * missedUnwarned / RUNS);
        System.out.printf(Locale.ROOT, "load %s, %d waits after %d, level %s: %s%n", load, waits, warmUp, level, runs);
        return runs;
    }

    /** Lindley's recursion. */
    private static BatchMeans queue(double load, int waits, int warmUp, int seed) {
        var random = new SplittableRandom(seed);
        BatchMeans batches = new BatchMeans();
        double wait = 0;
        for (int customer = -warmUp; customer < waits; customer++) {
            if (customer >= 0) {
                batches.add(wait);
            }
            wait = Math.max(
                    0, wait + RateFunction.unitExponential(random) - RateFunction.unitExponential(random) / load);
        }
        return batches;
    }
}
