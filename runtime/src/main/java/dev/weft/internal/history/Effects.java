package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.UpdateLog;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an execution does only if it is committed. The locks of that execution guard it until GVT has passed, and the
 * coordinator reads it afterwards. Most have updates alone, so the lists are made when they are first added to.
 */
public final class Effects {
    public final ScheduledEvent event;

    /** The event's, so that ordering seldom reads anything else. */
    public final double time;

    /** Where its deferred updates are, if it has any. */
    public @Nullable UpdateLog updates;

    public long updatesStart;
    public long updatesEnd;

    /** Where its sequence of identity hash codes stood when it ended. */
    public long lastHashPosition;

    public List<Runnable> output = List.of();
    public List<Runnable> onCommit = List.of();

    /** The events that it cancelled, which then are dead. */
    public List<ScheduledEvent> cancelled = List.of();

    /** Whether it was the first of its process to call {@code Sim.done()}. */
    public boolean done;

    /** How many processes it added. */
    public int added;

    /** Read without the locks once GVT has passed the event, when it can no longer change. */
    public boolean undone;

    public Effects(ScheduledEvent event) {
        this.event = event;
        time = event.time;
    }

    public void addOutput(Runnable call) {
        output = with(output, call);
    }

    public void addOnCommit(Runnable effect) {
        onCommit = with(onCommit, effect);
    }

    public void addCancelled(ScheduledEvent victim) {
        cancelled = with(cancelled, victim);
    }

    private static <T> List<T> with(List<T> list, T element) {
        List<T> longer = list.isEmpty() ? new ArrayList<>(2) : list;
        longer.add(element);
        return longer;
    }

    /** Whether its event comes before that of {@code other}. */
    public boolean before(Effects other) {
        return time < other.time || (time == other.time && event.before(other.event));
    }

    /** Whether some of this must happen in the order of all events. */
    public boolean ordered() {
        return updates != null || goesBeyondUpdates();
    }

    public boolean goesBeyondUpdates() {
        return done || added > 0 || !output.isEmpty() || !onCommit.isEmpty();
    }
}
