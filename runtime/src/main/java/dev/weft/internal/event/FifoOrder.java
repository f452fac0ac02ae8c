package dev.weft.internal.event;

import dev.weft.internal.jit.Isolated;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Gives one simulation's events the order of {@code ties=fifo}. A call that is made for good takes the next rank. Speculative executions
 * take theirs when GVT has passed them, from whichever worker merges them.
 */
public final class FifoOrder {
    private static final int SERIAL_BITS = 52;

    private final List<Log> logs = new ArrayList<>();
    private final Queue<ExecutionRank> handedOver = new ConcurrentLinkedQueue<>();

    /** Guards what follows while the workers run. */
    private final ReentrantLock turn = new ReentrantLock();

    /** The first unranked execution of each run. */
    private final PriorityQueue<ExecutionRank> runs = new PriorityQueue<>(ExecutionRank::compare);

    private long lastRank;

    /** Returns the event to queue for a call that {@code parent} makes for good. */
    public ScheduledEvent scheduledBy(ScheduledEvent parent, ScheduledEvent key, Runnable action) {
        return new FifoEvent(key, action, null, ++lastRank, ((FifoEvent) parent).anchorFor(key.time, key.priority));
    }

    /** The same for a call from outside the events, while {@code earliest} is the next to run. */
    ScheduledEvent scheduledBeside(@Nullable ScheduledEvent earliest, ScheduledEvent key, Runnable action) {
        FifoEvent anchor = earliest == null ? null : ((FifoEvent) earliest).anchorBeside(key.time, key.priority);
        return new FifoEvent(key, action, null, ++lastRank, anchor);
    }

    /** Returns the log of one more worker. */
    public Log newLog() {
        Log log = new Log((long) logs.size() << SERIAL_BITS);
        logs.add(log);
        return log;
    }

    /** Ranks the executions before {@code horizon}, unless another worker is at it. All of those must have been handed over. */
    public void rankBefore(ScheduledEvent horizon) {
        if (turn.tryLock()) {
            try {
                merge(horizon);
            } finally {
                turn.unlock();
            }
        }
    }

    /** Ranks all executions, which are committed or undone. The workers must be paused. */
    public void rankAll() {
        logs.forEach(Log::restart);
        merge(null);
    }

    private void merge(@Nullable ScheduledEvent horizon) {
        for (ExecutionRank run = handedOver.poll(); run != null; run = handedOver.poll()) {
            runs.add(run);
        }
        while (!runs.isEmpty() && isDue(runs.element(), horizon)) {
            ExecutionRank first = runs.remove();
            ExecutionRank rival = runs.peek();
            do {
                ExecutionRank next = first.next;
                first.rank(++lastRank);
                first = next;
            } while (first != null
                    && isDue(first, horizon)
                    && (rival == null || ExecutionRank.compare(first, rival) < 0));
            if (first != null) {
                runs.add(first);
            }
        }
    }

    private static boolean isDue(ExecutionRank execution, @Nullable ScheduledEvent horizon) {
        return horizon == null
                || execution.time < horizon.time
                || Objects.requireNonNull(execution.unranked()).before(horizon);
    }

    /** The executions of one worker that have scheduled events. That worker's thread owns it, and the coordinator in a pause. */
    @Isolated
    public final class Log {
        private long serial;
        private long run;
        private @Nullable FifoEvent lastEvent;

        /** The ends of what has not been handed over. */
        private @Nullable ExecutionRank first;

        private @Nullable ExecutionRank last;
        private @Nullable ExecutionRank running;

        private Log(long firstSerial) {
            serial = firstSerial;
        }

        /** Says that another execution begins. */
        public void begin() {
            running = null;
        }

        /** Returns the event to send for a call that the running execution of {@code parent} makes. */
        public ScheduledEvent scheduledBy(ScheduledEvent parent, ScheduledEvent key, Runnable action) {
            FifoEvent own = (FifoEvent) parent;
            if (running == null) {
                running = append(own);
            }
            return new FifoEvent(key, action, running, 0, own.anchorFor(key.time, key.priority));
        }

        private ExecutionRank append(FifoEvent event) {
            serial++;
            if (lastEvent == null || !lastEvent.before(event)) {
                handOver();
                run = serial;
            }
            ExecutionRank added = new ExecutionRank(event, serial, run);
            if (last == null) {
                first = added;
            } else {
                last.next = added;
            }
            last = added;
            lastEvent = event;
            return added;
        }

        /** Must precede the worker's report to GVT. */
        public void handOver() {
            if (first != null) {
                handedOver.add(first);
                first = null;
                last = null;
            }
        }

        private void restart() {
            handOver();
            lastEvent = null;
            running = null;
        }
    }
}
