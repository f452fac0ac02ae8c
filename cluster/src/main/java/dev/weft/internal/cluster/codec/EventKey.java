package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;

/** An event's place in the order of all events. */
public record EventKey(double time, int depth, int priority, int sender, long sequence)
        implements Comparable<EventKey> {
    public static final EventKey MIN_KEY = new EventKey(Double.NEGATIVE_INFINITY, 0, 0, 0, 0);
    public static final EventKey MAX_KEY = new EventKey(Double.POSITIVE_INFINITY, 0, 0, 0, 0);

    /** The action of what only marks a place. */
    public static final Runnable NOTHING = () -> {};

    public static EventKey of(ScheduledEvent event) {
        return new EventKey(event.time, event.depth, event.priority, event.sender, event.sequence);
    }

    @OutOfLine
    public static EventKey read(MessageReader in) {
        double time = in.real();
        if (Double.isNaN(time)) {
            throw new BadMessage("a time is NaN");
        }
        return new EventKey(time, in.integer(), in.number(Byte.MIN_VALUE, Byte.MAX_VALUE), in.integer(), in.number());
    }

    @OutOfLine
    public MessageWriter write(MessageWriter out) {
        return out.real(time).number(depth).number(priority).number(sender).number(sequence);
    }

    /** Returns an event that stands at this place, before ({@code step} -1), at (0) or after the steps of the real one. */
    public ScheduledEvent mark(ProcessControlBlock target, int step) {
        return new ScheduledEvent(time, depth, priority, sender, sequence, target, NOTHING) {
            @Override
            public int step() {
                return step;
            }
        };
    }

    public boolean before(EventKey other) {
        return compareTo(other) < 0;
    }

    public EventKey min(EventKey other) {
        return other.before(this) ? other : this;
    }

    @Override
    public int compareTo(EventKey other) {
        return time != other.time
                ? Double.compare(time, other.time)
                : ScheduledEvent.compareTies(
                        depth, other.depth, priority, other.priority, sender, other.sender, sequence, other.sequence);
    }
}
