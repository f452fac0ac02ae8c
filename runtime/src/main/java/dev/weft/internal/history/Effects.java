package dev.weft.internal.history;

import dev.weft.internal.event.ScheduledEvent;
import java.util.ArrayList;
import java.util.List;

/**
 * What an execution does only if it is committed. The locks of that execution guard it until GVT has passed, and the
 * coordinator reads it afterwards.
 */
public final class Effects {
    public final ScheduledEvent event;
    public final List<Runnable> output = new ArrayList<>(0);
    public final List<Runnable> onCommit = new ArrayList<>(0);

    /** The events that it cancelled, which then are dead. */
    public final List<ScheduledEvent> cancelled = new ArrayList<>(0);

    /** Whether it was the first of its process to call {@code Sim.done()}. */
    public boolean done;

    /** Read without the locks once GVT has passed the event, when it can no longer change. */
    public boolean undone;

    public Effects(ScheduledEvent event) {
        this.event = event;
    }

    /** Whether some of this must happen in the order of all events. */
    public boolean ordered() {
        return done || !output.isEmpty() || !onCommit.isEmpty();
    }
}
