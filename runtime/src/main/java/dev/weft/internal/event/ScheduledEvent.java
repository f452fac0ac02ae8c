package dev.weft.internal.event;

import dev.weft.Event;
import org.jspecify.annotations.Nullable;

/** A scheduled event. Its key (time, depth, priority, sender, sequence) never changes, so any thread may compare it. */
public class ScheduledEvent implements Event {
    public final double time;
    public final int depth;
    public final byte priority;
    public final int sender;
    public final long sequence;

    /** Only a space-uncertain event changes it, under the lock of the old one. So whoever locks it must look again. */
    public ProcessControlBlock target;

    /** Null once the event has started or can never run, so that a kept handle holds nothing. */
    public @Nullable Runnable action;

    /** Set when the execution that scheduled it is undone. */
    public volatile boolean annihilated;

    /** Guarded by the target's lock while workers run. */
    public boolean started;

    /** Guarded by the target's lock while workers run. */
    public boolean cancelled;

    /** Makes an event of the default priority. */
    public ScheduledEvent(
            double time, int depth, int sender, long sequence, ProcessControlBlock target, Runnable action) {
        this(time, depth, 0, sender, sequence, target, action);
    }

    public ScheduledEvent(
            double time,
            int depth,
            int priority,
            int sender,
            long sequence,
            ProcessControlBlock target,
            Runnable action) {
        this.priority = (byte) priority;
        this.time = time;
        this.depth = depth;
        this.sender = sender;
        this.sequence = sequence;
        this.target = target;
        this.action = action;
    }

    /** Whether this event runs strictly before {@code other}. */
    public final boolean before(ScheduledEvent other) {
        return time < other.time || (time == other.time && beforeAtSameTime(other));
    }

    private boolean beforeAtSameTime(ScheduledEvent other) {
        int order = compareAtSameTime(other);
        return order != 0 ? order < 0 : step() < other.step();
    }

    int compareAtSameTime(ScheduledEvent other) {
        return compareTies(
                depth, other.depth, priority, other.priority, sender, other.sender, sequence, other.sequence);
    }

    /** Orders two keys of one time, given part by part: the lower depth, the higher priority, the lower sender, the lower sequence. */
    public static int compareTies(
            int depth,
            int otherDepth,
            int priority,
            int otherPriority,
            int sender,
            int otherSender,
            long sequence,
            long otherSequence) {
        if (depth != otherDepth) {
            return depth < otherDepth ? -1 : 1;
        } else if (priority != otherPriority) {
            return priority > otherPriority ? -1 : 1;
        } else if (sender != otherSender) {
            return sender < otherSender ? -1 : 1;
        }
        return Long.compare(sequence, otherSequence);
    }

    /**
     * In a cluster, the work that an event causes on other nodes has that event's key, and runs right after it in the
     * order of this number. It is 0 for the event itself.
     */
    public int step() {
        return 0;
    }

    /** Whether this is the {@code start()} of a process that was added before the first run, which no call has scheduled. */
    public final boolean isFirstStart() {
        return sequence < 0;
    }

    /** Returns a key that lies between this event and all before it. */
    public ScheduledEvent justBefore() {
        return new ScheduledEvent(time, depth, priority, sender, sequence, target, () -> {}) {
            @Override
            public int step() {
                return -1;
            }
        };
    }

    /** Whether this is the same event as {@code other}, or a step of it, or a step of the same. */
    public final boolean sharesKey(ScheduledEvent other) {
        return time == other.time
                && depth == other.depth
                && priority == other.priority
                && sender == other.sender
                && sequence == other.sequence;
    }

    /** The order of execution, as a comparator gives it. */
    public static int compare(ScheduledEvent a, ScheduledEvent b) {
        return a.before(b) ? -1 : b.before(a) ? 1 : 0;
    }

    /** Returns the earlier event, where null stands for the end of time. */
    public static @Nullable ScheduledEvent earlier(@Nullable ScheduledEvent a, @Nullable ScheduledEvent b) {
        return a == null || (b != null && b.before(a)) ? b : a;
    }

    /** A number that tells this event from all others and is the same in every run. */
    public long identity() {
        return (sequence * 0x9E3779B97F4A7C15L + sender) * 0xBF58476D1CE4E5B9L + depth;
    }

    /** Whether this event will certainly never run, so that a queue may drop it. */
    public boolean dead() {
        return annihilated || action == null;
    }

    @Override
    public boolean cancel() {
        return target.simulation.scheduler().cancel(this);
    }

    /** Cancels an event whose start and cancellation cannot be undone. */
    public boolean cancelForGood() {
        if (started || cancelled) {
            return false;
        }
        cancelled = true;
        action = null;
        return true;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(identity());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public String toString() {
        return "event at time " + time + " on process " + target.label();
    }
}
