package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import java.util.ArrayList;
import java.util.List;

/** What an execution does only if it is committed. */
final class Effects {
    final Execution execution;
    final List<Runnable> output = new ArrayList<>(0);
    final List<Runnable> onCommit = new ArrayList<>(0);

    /** The events that it cancelled, which then are dead. */
    final List<Occurrence> cancelled = new ArrayList<>(0);

    /** Whether it was the first of its process to call {@code Sim.done()}. */
    boolean done;

    Effects(Execution execution) {
        this.execution = execution;
    }

    /** Whether some of this must happen in the order of all events. */
    boolean ordered() {
        return done || !output.isEmpty() || !onCommit.isEmpty();
    }
}
