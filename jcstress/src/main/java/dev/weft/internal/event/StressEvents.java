package dev.weft.internal.event;

import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.ThreadContext;

/** A process and some of its events, which the tests only read. */
public final class StressEvents {
    public static final SimulationState SIMULATION =
            new SimulationState(1, new LadderQueue(), ThreadContext::schedulerOf);
    public static final ProcessControlBlock PROCESS = SIMULATION.add(new Object(), () -> {});
    public static final ScheduledEvent AT_1 = at(1);
    public static final ScheduledEvent AT_2 = at(2);
    public static final ScheduledEvent AT_3 = at(3);

    private StressEvents() {}

    private static ScheduledEvent at(double time) {
        return new ScheduledEvent(time, 0, 0, 0, PROCESS, () -> {});
    }
}
