package dev.weft.internal.timewarp.commit;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import java.util.Arrays;

/** Effects in the order of their events, as one worker hands them over together. That worker fills it, and the coordinator empties it. */
public final class EffectRun {
    /** A straggler's effects are moved back past so many at most. */
    private static final int REACH = 16;

    private Effects[] effects = new Effects[64];
    private int size;
    private int next;

    /** Whether any has more than updates. */
    boolean goesBeyondUpdates;

    /** Returns false if they are too early for this run. */
    public boolean add(Effects added) {
        int place = size;
        while (place > 0 && added.before(effects[place - 1])) {
            if (size - --place > REACH) {
                return false;
            }
        }
        if (size == effects.length) {
            effects = Arrays.copyOf(effects, 2 * size);
        }
        for (int at = size++; at > place; at--) {
            effects[at] = effects[at - 1];
        }
        effects[place] = added;
        goesBeyondUpdates |= added.goesBeyondUpdates();
        return true;
    }

    public int size() {
        return size - next;
    }

    Effects first() {
        return effects[next];
    }

    void dropFirst() {
        next++;
    }

    /** Drops those that are known to be undone. Its loads also overlap, which those of the merge would not. */
    void dropUndone() {
        int kept = next;
        for (int at = next; at < size; at++) {
            if (!effects[at].undone && kept++ != at) {
                effects[kept - 1] = effects[at];
            }
        }
        size = kept;
    }

    boolean startsBefore(EffectRun other) {
        return first().before(other.first());
    }

    boolean startsBefore(ScheduledEvent event) {
        return first().time < event.time || first().event.before(event);
    }
}
