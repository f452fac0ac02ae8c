package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScanPrefetcherTest {
    private static final long MISS_NANOS = 100_000;

    /** How many elements each prefetch touched. */
    private final List<Integer> touches = new ArrayList<>();

    private long now;
    private long touchNanos;
    private final ScanPrefetcher prefetcher = new ScanPrefetcher(() -> now);

    private final class Element implements Tracked {
        @Override
        public int weft$touch(Object[] elements, int count) {
            now += touchNanos;
            touches.add(count);
            return 0;
        }
    }

    private Tracked collectionOf(int length) {
        var elements = new Object[length];
        Arrays.fill(elements, new Element());
        return new Tracked() {
            @Override
            public void weft$arrays(Journal journal) {
                journal.putReference(elements);
            }
        };
    }

    private int prefetchesIn(int scans, int place) {
        touches.clear();
        Tracked collection = collectionOf(100);
        for (int scan = 0; scan < scans; scan++) {
            prefetcher.beforeScan(collection, place);
        }
        return touches.size();
    }

    @Test
    void prefetchesEveryScanThatMissesTheCache() {
        touchNanos = MISS_NANOS;
        assertThat(prefetchesIn(1000, 1)).isEqualTo(1000);
    }

    @Test
    void leavesAPlaceAloneWhileItsElementsAreCached() {
        assertThat(prefetchesIn(10_000, 1)).isBetween(10_000 / 128, 100);

        touchNanos = MISS_NANOS;
        assertThat(prefetchesIn(10, 2)).as("another place").isEqualTo(10);
        assertThat(prefetchesIn(1000, 1)).as("once they no longer are").isGreaterThanOrEqualTo(1000 - 127);
    }

    @Test
    void touchesNoShortArrayAndOnlyTheStartOfALongOne() {
        Object[] collections = {collectionOf(15), collectionOf(16), collectionOf(5000), null, List.of(new Element())};
        for (int place = 0; place < collections.length; place++) {
            prefetcher.beforeScan(collections[place], place);
        }
        assertThat(touches).containsExactly(16, 2048);
    }

    private Tracked tableOf(int size) {
        return new Tracked() {
            @Override
            public int weft$touchableEntries() {
                return size;
            }

            @Override
            public int weft$touchEntries(int count) {
                now += touchNanos;
                touches.add(count);
                return 0;
            }
        };
    }

    @Test
    void touchesTheEntriesOfAMapLikewise() {
        List.of(15, 16, 5000).forEach(size -> prefetcher.beforeScan(tableOf(size), size));
        assertThat(touches).containsExactly(16, ScanPrefetcher.MOST_LOOK_UPS);

        for (long nanos : new long[] {MISS_NANOS, 0}) {
            touchNanos = nanos;
            touches.clear();
            for (int scan = 0; scan < 1000; scan++) {
                prefetcher.beforeScan(tableOf(100), 1);
            }
            assertThat(touches).hasSizeBetween(nanos == 0 ? 1 : 1000, nanos == 0 ? 50 : 1000);
        }
    }

    private int lookAheadsIn(int loops, long nanos, boolean ending) {
        int count = 0;
        for (int loop = 0; loop < loops; loop++) {
            if (prefetcher.lookAheadStarts(1)) {
                count++;
                now += nanos;
                if (ending) {
                    prefetcher.lookAheadEnds(16, 0);
                }
            }
        }
        return count;
    }

    @Test
    void looksAheadOnlyWhileThatMissesTheCacheAndEnds() {
        assertThat(lookAheadsIn(1000, MISS_NANOS, true)).isEqualTo(1000);
        assertThat(lookAheadsIn(1280, MISS_NANOS, false)).isEqualTo(10);
        assertThat(lookAheadsIn(10_000, 0, true)).isBetween(10_000 / 128, 120);
    }
}
