package dev.weft.internal.cluster.heap;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;

/** An event's place in the order of all events. */
public record Key(double time, int depth, int priority, int sender, long sequence) implements Comparable<Key> {
    public static final Key DAWN = new Key(Double.NEGATIVE_INFINITY, 0, 0, 0, 0);
    public static final Key DUSK = new Key(Double.POSITIVE_INFINITY, 0, 0, 0, 0);

    /** The action of what only marks a place. */
    public static final Runnable NOTHING = () -> {};

    public static Key of(ScheduledEvent event) {
        return new Key(event.time, event.depth, event.priority, event.sender, event.sequence);
    }

    @OutOfLine
    public static Key read(In in) {
        double time = in.real();
        if (Double.isNaN(time)) {
            throw new BadMessage("a time is NaN");
        }
        return new Key(time, in.integer(), in.number(Byte.MIN_VALUE, Byte.MAX_VALUE), in.integer(), in.number());
    }

    @OutOfLine
    public Out write(Out out) {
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

    public boolean before(Key other) {
        return compareTo(other) < 0;
    }

    public Key min(Key other) {
        return other.before(this) ? other : this;
    }

    /** The order of {@link ScheduledEvent#before}. */
    @Override
    public int compareTo(Key other) {
        if (time != other.time) {
            return Double.compare(time, other.time);
        } else if (depth != other.depth) {
            return Integer.compare(depth, other.depth);
        } else if (priority != other.priority) {
            return Integer.compare(other.priority, priority);
        }
        return sender != other.sender ? Integer.compare(sender, other.sender) : Long.compare(sequence, other.sequence);
    }
}
