package dev.weft.internal.queue;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One bucket's events in exact order. It sorts indexes by a counting sort on time, in arrays that it reuses. */
@Isolated
final class SortedRun {
    /** The most events of one bin that are sorted by insertion. */
    private static final int SHORT = 24;

    private static final int KEPT_CAPACITY = 1 << 13;
    private static final int WARMED_AT_ONCE = 16;

    private @Nullable ScheduledEvent[] events = new ScheduledEvent[0];
    private double[] times = new double[0];
    private int[] order = new int[0];
    private int[] bins = new int[1];
    private int next;
    private int count;
    private int warmedUpTo;

    /** Whether a worker runs the events, which uses more of each process. */
    boolean speculative;

    /** Keeps the loads of {@link #warm} from being optimised away. */
    int checksum;

    @Nullable
    ScheduledEvent peek() {
        return next < count ? events[order[next]] : null;
    }

    void remove() {
        events[order[next++]] = null;
        if (next >= warmedUpTo) {
            warm();
        }
    }

    /** Touches what the next events will use, so that their cache misses overlap instead of coming one by one. */
    @OutOfLine
    private void warm() {
        warmedUpTo = Math.min(count, next + WARMED_AT_ONCE);
        int sum = 0;
        for (int i = next; i < warmedUpTo; i++) {
            ScheduledEvent event = event(order[i]);
            Runnable action = event.action;
            sum += action != null && action.getClass() == event.target.process.getClass() ? 1 : 0;
            sum += speculative ? event.target.touchForSpeculation() : 0;
        }
        checksum = sum;
    }

    /**
     * Fills an empty run.
     *
     * @param cold whether there are so many events that their processes are unlikely to be in the cache
     */
    void fill(Bucket bucket, boolean cold) {
        count = bucket.size();
        next = 0;
        warmedUpTo = cold ? 0 : Integer.MAX_VALUE;
        if (count > events.length || (events.length > KEPT_CAPACITY && count < events.length / 16)) {
            int capacity = count + count / 2;
            events = new ScheduledEvent[capacity];
            times = new double[capacity];
            order = new int[capacity];
            bins = new int[capacity + 1];
        }
        bucket.copyTo(events);
        double scale = bucket.max > bucket.min ? Math.min(count / (bucket.max - bucket.min), Double.MAX_VALUE) : 0;
        if (countBins(bucket.min, scale) <= SHORT) {
            scatter(bucket.min, scale);
            sortNeighbours();
        } else {
            sortByComparing();
        }
    }

    @OutOfLine
    private void sortByComparing() {
        Arrays.sort(
                events,
                0,
                count,
                (a, b) -> ScheduledEvent.compare(Objects.requireNonNull(a), Objects.requireNonNull(b)));
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
    }

    /** Leaves in each bin where its events start, and returns the size of the fullest. */
    @OutOfLine
    private int countBins(double start, double scale) {
        for (int i = 0; i < count; i++) {
            times[i] = event(i).time;
            bins[i] = 0;
        }
        for (int i = 0; i < count; i++) {
            bins[bin(times[i], start, scale)]++;
        }
        int fullest = 0;
        for (int bin = 0, before = 0; bin < count; bin++) {
            int size = bins[bin];
            bins[bin] = before;
            before += size;
            fullest = Math.max(fullest, size);
        }
        return fullest;
    }

    private int bin(double time, double start, double scale) {
        return Math.min((int) ((time - start) * scale), count - 1);
    }

    @OutOfLine
    private void scatter(double start, double scale) {
        for (int i = 0; i < count; i++) {
            order[bins[bin(times[i], start, scale)]++] = i;
        }
    }

    @OutOfLine
    private void sortNeighbours() {
        for (int i = 1; i < count; i++) {
            int moving = order[i];
            int at = i;
            while (at > 0 && before(moving, order[at - 1])) {
                order[at] = order[at - 1];
                at--;
            }
            order[at] = moving;
        }
    }

    private boolean before(int a, int b) {
        return times[a] < times[b] || (times[a] == times[b] && event(a).before(event(b)));
    }

    private ScheduledEvent event(int index) {
        return Objects.requireNonNull(events[index]);
    }

    void forEach(Consumer<ScheduledEvent> visitor) {
        for (int i = next; i < count; i++) {
            visitor.accept(event(order[i]));
        }
    }

    void clear() {
        while (next < count) {
            events[order[next++]] = null;
        }
    }
}
