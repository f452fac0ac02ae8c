package dev.weft.internal.queue;

import dev.weft.internal.event.PendingEventSet;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A ladder queue (Tang, Goh and Thng, 2005), with O(1) amortised cost whatever the distribution of delays. Far events
 * wait unsorted in the top. When they are needed they are spread over a rung of buckets, a crowded bucket is spread over
 * a finer rung, and only the earliest bucket is sorted. Events that arrive for that one go to a heap. One thread uses a
 * queue at a time.
 */
@Isolated
public final class LadderQueue implements PendingEventSet {
    private static final int MAX_RUNGS = 16;
    private static final int ALWAYS_SORTED = 32;
    private static final int MAX_SORTED = 4096;
    private static final int MIN_OVERFLOW = 64;
    private static final int MIN_SWEEP = 4096;
    private static final int COLD_SIZE = 4096;

    private final List<Rung> finer = new ArrayList<>();
    private final SortedRun run = new SortedRun();
    private final PriorityQueue<ScheduledEvent> late = new PriorityQueue<>(ScheduledEvent::compare);
    private @Nullable Rung coarsest;
    private Bucket top = new Bucket();
    private double topStart = -1;
    private int size;
    private int overflowLimit = MIN_OVERFLOW;
    private int sweepAt = MIN_SWEEP;

    /** Says whether a worker will run the events, so that what it alone needs is prefetched too. */
    public void prefetchForSpeculation(boolean speculative) {
        run.speculative = speculative;
    }

    @Override
    @OutOfLine
    public void add(ScheduledEvent event) {
        if (event.time > topStart) {
            top.add(event);
        } else if (coarsest == null || !coarsest.offer(event)) {
            addNear(event);
        }
        if (++size > sweepAt) {
            sweep();
        }
    }

    @OutOfLine
    private void addNear(ScheduledEvent event) {
        for (int i = 0; i < finer.size(); i++) {
            if (finer.get(i).offer(event)) {
                return;
            }
        }
        late.add(event);
        if (late.size() > overflowLimit) {
            Bucket earliest = new Bucket();
            drainBottom(earliest::add);
            spread(earliest, true);
        }
    }

    @Override
    public @Nullable ScheduledEvent peek() {
        ScheduledEvent earliest = peekBottom();
        return earliest != null || size == 0 ? earliest : refill();
    }

    private @Nullable ScheduledEvent peekBottom() {
        return late.isEmpty() ? run.peek() : peekBoth();
    }

    @OutOfLine
    private @Nullable ScheduledEvent peekBoth() {
        return ScheduledEvent.earlier(run.peek(), late.peek());
    }

    @OutOfLine
    private ScheduledEvent refill() {
        while (true) {
            Bucket bucket = takeNextBucket();
            // Most new events would fall into a bucket that holds much of the queue.
            spread(bucket, bucket.size() > Math.min(MAX_SORTED, size / 8));
            ScheduledEvent earliest = run.peek();
            if (earliest != null) {
                return earliest;
            }
        }
    }

    @Override
    public void remove(ScheduledEvent earliest) {
        if (late.isEmpty()) {
            run.remove();
        } else {
            removeFromEither(earliest);
        }
        size--;
    }

    @OutOfLine
    @SuppressWarnings("ReferenceEquality")
    private void removeFromEither(ScheduledEvent earliest) {
        if (earliest == run.peek()) {
            run.remove();
        } else {
            late.remove();
        }
    }

    @Override
    public long size() {
        return size;
    }

    private Bucket takeNextBucket() {
        while (coarsest != null) {
            Rung rung = finer.isEmpty() ? coarsest : finer.get(finer.size() - 1);
            Bucket bucket = rung.take();
            if (rung.spent()) {
                dropFinestRung();
            }
            if (bucket != null) {
                return bucket;
            }
        }
        Bucket bucket = top;
        top = new Bucket();
        return bucket;
    }

    private void dropFinestRung() {
        if (finer.isEmpty()) {
            coarsest = null;
        } else {
            finer.remove(finer.size() - 1);
        }
    }

    /** Moves the earliest events to a new rung, or into the empty run. */
    @OutOfLine
    private void spread(Bucket bucket, boolean crowded) {
        topStart = Math.max(topStart, bucket.max);
        if (!crowded || bucket.size() <= ALWAYS_SORTED || bucket.min == bucket.max || finer.size() == MAX_RUNGS) {
            run.fill(bucket, size > COLD_SIZE);
            // If the events all tie, an overflow brings them straight back, so the limit must grow with them.
            overflowLimit = Math.max(MIN_OVERFLOW, bucket.size());
        } else if (coarsest == null) {
            coarsest = new Rung(bucket);
        } else {
            finer.add(new Rung(bucket));
        }
    }

    /** Drops dead events. Doing so whenever the size has doubled keeps cancelled far-off events from piling up. */
    @OutOfLine
    private void sweep() {
        Bucket alive = new Bucket();
        drain(event -> {
            if (!event.dead()) {
                alive.add(event);
            }
        });
        top = alive;
        size = alive.size();
        sweepAt = (int) Math.min(Integer.MAX_VALUE, Math.max(MIN_SWEEP, 2L * size));
    }

    /** Empties the queue, in no order. */
    public void drain(Consumer<ScheduledEvent> taker) {
        forEach(taker);
        run.clear();
        late.clear();
        finer.clear();
        coarsest = null;
        top = new Bucket();
        topStart = -1;
        size = 0;
    }

    private void drainBottom(Consumer<ScheduledEvent> taker) {
        run.forEach(taker);
        late.forEach(taker);
        run.clear();
        late.clear();
    }

    @Override
    public void forEach(Consumer<ScheduledEvent> visitor) {
        run.forEach(visitor);
        late.forEach(visitor);
        top.forEach(visitor);
        if (coarsest != null) {
            coarsest.forEach(visitor);
        }
        for (Rung rung : finer) {
            rung.forEach(visitor);
        }
    }
}
