package dev.weft.internal.queue;

import dev.weft.internal.event.Agenda;
import dev.weft.internal.event.Occurrence;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A ladder queue (Tang, Goh and Thng, 2005), with O(1) amortised cost whatever the distribution of delays. Far events wait
 * unsorted in the top. When they are needed they are spread over a rung of buckets, a crowded bucket is spread over a
 * finer rung, and only a short bucket is sorted, into the bottom. One thread uses a queue at a time.
 */
public final class LadderQueue implements Agenda {
    private static final int MAX_RUNGS = 16;
    private static final int MIN_OVERFLOW = 64;
    private static final int MIN_SWEEP = 4096;

    private final List<Rung> finer = new ArrayList<>();
    private final Bottom bottom = new Bottom();
    private @Nullable Rung coarsest;

    private @Nullable Occurrence top;
    private double topStart = -1;

    private int size;
    private int overflowLimit = MIN_OVERFLOW;
    private int sweepAt = MIN_SWEEP;

    @Override
    public void add(Occurrence event) {
        if (event.time > topStart) {
            event.next = top;
            top = event;
        } else if (coarsest == null || !coarsest.offer(event)) {
            addNear(event);
        }
        if (++size > sweepAt) {
            sweep();
        }
    }

    private void addNear(Occurrence event) {
        for (int i = 0; i < finer.size(); i++) {
            if (finer.get(i).offer(event)) {
                return;
            }
        }
        bottom.add(event);
        if (bottom.overflow() > overflowLimit) {
            // If the events all tie they come straight back, so the limit must grow with them.
            overflowLimit = Math.max(MIN_OVERFLOW, spread(Objects.requireNonNull(bottom.drain())));
        }
    }

    @Override
    public @Nullable Occurrence peek() {
        Occurrence earliest = bottom.peek();
        while (earliest == null && size > 0) {
            overflowLimit = Math.max(MIN_OVERFLOW, spread(Objects.requireNonNull(takeNextList())));
            earliest = bottom.peek();
        }
        return earliest;
    }

    @Override
    public void remove(Occurrence earliest) {
        bottom.remove(earliest);
        size--;
    }

    @Override
    public long size() {
        return size;
    }

    private @Nullable Occurrence takeNextList() {
        while (coarsest != null) {
            Rung rung = finer.isEmpty() ? coarsest : finer.get(finer.size() - 1);
            Occurrence list = rung.take();
            if (rung.spent()) {
                dropFinestRung();
            }
            if (list != null) {
                return list;
            }
        }
        Occurrence list = top;
        top = null;
        return list;
    }

    private void dropFinestRung() {
        if (finer.isEmpty()) {
            coarsest = null;
        } else {
            finer.remove(finer.size() - 1);
        }
    }

    /** Moves a list of the earliest events to a new rung or into the empty bottom, and returns how many went there. */
    private int spread(Occurrence list) {
        int count = 1;
        double min = list.time;
        double max = min;
        for (Occurrence event = list.next; event != null; event = event.next) {
            count++;
            min = Math.min(min, event.time);
            max = Math.max(max, event.time);
        }
        if (max > topStart) {
            topStart = max;
        }
        if (count <= Bottom.SHORT || min == max || finer.size() == MAX_RUNGS) {
            bottom.fill(list, count);
            return count;
        }
        Rung rung = new Rung(list, count, min, max);
        if (coarsest == null) {
            coarsest = rung;
        } else {
            finer.add(rung);
        }
        return 0;
    }

    /** Drops dead events. Doing so whenever the size has doubled keeps cancelled far-off events from piling up. */
    private void sweep() {
        for (Occurrence list = drain(); list != null; ) {
            Occurrence event = list;
            list = event.next;
            event.next = null;
            if (!event.dead()) {
                event.next = top;
                top = event;
                size++;
            }
        }
        sweepAt = (int) Math.min(Integer.MAX_VALUE, Math.max(MIN_SWEEP, 2L * size));
    }

    /** Empties the queue into an unsorted list, linked through {@link Occurrence#next}. */
    public @Nullable Occurrence drain() {
        Occurrence all = bottom.drain();
        for (Occurrence list = takeNextList(); list != null; list = takeNextList()) {
            while (list != null) {
                Occurrence event = list;
                list = event.next;
                event.next = all;
                all = event;
            }
        }
        size = 0;
        topStart = -1;
        return all;
    }

    @Override
    public void forEach(Consumer<Occurrence> visitor) {
        bottom.forEach(visitor);
        forEach(top, visitor);
        List<Rung> rungs = new ArrayList<>(finer);
        if (coarsest != null) {
            rungs.add(coarsest);
        }
        for (Rung rung : rungs) {
            for (Occurrence list : rung.buckets) {
                forEach(list, visitor);
            }
        }
    }

    static void forEach(@Nullable Occurrence list, Consumer<Occurrence> visitor) {
        for (Occurrence event = list; event != null; event = event.next) {
            visitor.accept(event);
        }
    }
}
