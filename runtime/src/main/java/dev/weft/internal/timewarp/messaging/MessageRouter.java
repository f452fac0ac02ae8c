package dev.weft.internal.timewarp.messaging;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One worker's traffic: it routes events in batches, because each cache line that crosses is dear. An event is its own
 * anti-message: it is sent again, annihilated. That worker's thread owns it, and the coordinator in a pause, unless a
 * member says otherwise.
 */
@Isolated
public final class MessageRouter {
    private static final int BATCH = 128;

    /** Keeps the next worker's counts off the cache line of these. */
    private static final int SPARE_INTS = 16;

    private static final ScheduledEvent[] NO_EVENTS = new ScheduledEvent[BATCH];

    private final int index;
    private final WorkerQueues workerQueues;
    private final LadderQueue queue;
    private final Inbox[] inboxes;
    private final Counters counters;
    private final ScheduledEvent[][] outboxes;
    private final int[] waiting;
    private final IntArrayList filled = new IntArrayList();

    /** Annihilated events that may have been executed. */
    public final Deque<ScheduledEvent> pendingAntiMessages = new ArrayDeque<>();

    /** Whether a message waits that should not wait for the next regular exchange. */
    public boolean urgent;

    private @Nullable ScheduledEvent earliestSent;

    /** Keeps the loads that fetch a batch's events from being optimised away. */
    double checksum;

    public MessageRouter(int index, WorkerQueues workerQueues, Inbox[] inboxes, Counters counters) {
        this.index = index;
        this.workerQueues = workerQueues;
        this.queue = workerQueues.queue(index);
        this.inboxes = inboxes;
        this.counters = counters;
        outboxes = new ScheduledEvent[inboxes.length][0];
        waiting = new int[inboxes.length + SPARE_INTS];
    }

    /** Delivers an undone event, or the news that one is annihilated. Their order of arrival is free. */
    @OutOfLine
    public void route(ScheduledEvent event) {
        int worker = workerQueues.workerOf(event.target.id);
        if (worker == index) {
            accept(event);
        } else {
            send(event, worker);
        }
    }

    private void accept(ScheduledEvent event) {
        if (event.annihilated) {
            pendingAntiMessages.add(event);
        } else {
            queue.add(event);
        }
    }

    @OutOfLine
    public void send(ScheduledEvent event, int worker) {
        int count = waiting[worker]++;
        if (count == 0) {
            filled.addInt(worker);
            if (outboxes[worker].length == 0) {
                outboxes[worker] = new ScheduledEvent[BATCH];
            }
        }
        outboxes[worker][count] = event;
        counters.increment(Counter.MESSAGES);
        if (earliestSent == null || event.before(earliestSent)) {
            earliestSent = event;
        }
        if (count + 1 == BATCH) {
            flush();
        }
    }

    /** Posts what waits, and returns whether anything did. */
    @OutOfLine
    public boolean flush() {
        if (filled.isEmpty()) {
            return false;
        }
        for (int i = 0; i < filled.size(); i++) {
            int worker = filled.getInt(i);
            inboxes[worker].post(new Inbox.Batch(Arrays.copyOf(outboxes[worker], waiting[worker])));
            System.arraycopy(NO_EVENTS, 0, outboxes[worker], 0, waiting[worker]);
            waiting[worker] = 0;
        }
        filled.clear();
        return true;
    }

    /** Takes in what has arrived, and returns whether anything had. */
    @OutOfLine
    public boolean receive() {
        Inbox.Batch newest = inboxes[index].takeAll();
        for (Inbox.Batch batch = newest; batch != null; batch = batch.older) {
            // In a loop of their own, the events come from the other core all at once.
            double sum = 0;
            for (ScheduledEvent event : batch.events) {
                sum += event.annihilated ? 0 : event.time;
            }
            checksum = sum;
            for (ScheduledEvent event : batch.events) {
                accept(event);
            }
        }
        return newest != null;
    }

    /** Returns the earliest work that this worker has in hand. */
    @Nullable
    @OutOfLine
    public ScheduledEvent earliestWork() {
        ScheduledEvent earliest = queue.peek();
        if (!pendingAntiMessages.isEmpty()) {
            for (ScheduledEvent event : pendingAntiMessages) {
                earliest = ScheduledEvent.earlier(earliest, event);
            }
        }
        return earliest;
    }

    /** Returns the earliest event sent since the last call. */
    public @Nullable ScheduledEvent takeEarliestSent() {
        ScheduledEvent earliest = earliestSent;
        earliestSent = null;
        return earliest;
    }
}
