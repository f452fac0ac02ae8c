package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.report.Counters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** One worker's traffic: it routes events and anti-messages, in batches, because each cache line that crosses is dear. */
final class Mail {
    private final int index;
    private final LadderQueue queue;
    private final Inbox[] inboxes;
    private final Counters counters;
    private final Inbox.@Nullable Batch[] outboxes;
    private final IntArrayList filled = new IntArrayList();

    /** Annihilated events of this worker that may have been executed. */
    final Deque<Speculative> doomed = new ArrayDeque<>();

    private @Nullable Occurrence earliestSent;

    Mail(int index, LadderQueue queue, Inbox[] inboxes, Counters counters) {
        this.index = index;
        this.queue = queue;
        this.inboxes = inboxes;
        this.counters = counters;
        this.outboxes = new Inbox.Batch[inboxes.length];
    }

    /** Delivers a new event, an undone one, or the news that one is annihilated. Their order of arrival is free. */
    void route(Speculative event) {
        if (event.worker == index) {
            accept(event);
        } else {
            send(event);
        }
    }

    private void accept(Speculative event) {
        if (event.annihilated) {
            doomed.add(event);
        } else {
            queue.add(event);
        }
    }

    private void send(Speculative event) {
        Inbox.Batch batch = outboxes[event.worker];
        if (batch == null) {
            batch = new Inbox.Batch();
            outboxes[event.worker] = batch;
            filled.addInt(event.worker);
        }
        batch.events[batch.size++] = event;
        counters.messages++;
        if (earliestSent == null || event.before(earliestSent)) {
            earliestSent = event;
        }
        if (batch.size == Inbox.Batch.CAPACITY) {
            flush();
        }
    }

    /** Posts what waits, and returns whether anything did. */
    boolean flush() {
        if (filled.isEmpty()) {
            return false;
        }
        for (int i = 0; i < filled.size(); i++) {
            int worker = filled.getInt(i);
            inboxes[worker].post(Objects.requireNonNull(outboxes[worker]));
            outboxes[worker] = null;
        }
        filled.clear();
        return true;
    }

    /** Takes in what has arrived, and returns whether anything had. */
    boolean receive() {
        Inbox.Batch newest = inboxes[index].takeAll();
        for (Inbox.Batch batch = newest; batch != null; batch = batch.older) {
            for (int i = 0; i < batch.size; i++) {
                accept(batch.events[i]);
            }
        }
        return newest != null;
    }

    /** Returns the earliest work that this worker has in hand. */
    @Nullable
    Occurrence earliestWork() {
        Occurrence earliest = queue.peek();
        if (!doomed.isEmpty()) {
            for (Speculative event : doomed) {
                earliest = Occurrence.earlier(earliest, event);
            }
        }
        return earliest;
    }

    /** Returns the earliest event sent since the last call. */
    @Nullable
    Occurrence takeEarliestSent() {
        Occurrence earliest = earliestSent;
        earliestSent = null;
        return earliest;
    }
}
