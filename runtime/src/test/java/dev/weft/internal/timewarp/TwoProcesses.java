package dev.weft.internal.timewarp;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.ThreadContext;

/** A simulation of two processes on two workers' queues, in which tests make events by hand. */
public final class TwoProcesses {
    public final WorkerQueues queues = new WorkerQueues(2);
    public final SimulationState simulation = new SimulationState(1, queues, ThreadContext::schedulerOf);
    public final ProcessControlBlock first = simulation.add(new Object(), () -> {});
    public final ProcessControlBlock second = simulation.add(new Object(), () -> {});
    private long sequence;

    public TwoProcesses() {
        queues.place(simulation.processes);
    }

    public ScheduledEvent event(double time, ProcessControlBlock target, Runnable action) {
        return new ScheduledEvent(time, 0, -1, sequence++, target, action);
    }

    public ScheduledEvent event(double time, ProcessControlBlock target) {
        return event(time, target, () -> {});
    }

    public ScheduledEvent event(double time) {
        return event(time, first);
    }
}
