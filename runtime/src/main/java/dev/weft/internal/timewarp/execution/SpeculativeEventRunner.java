package dev.weft.internal.timewarp.execution;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Effects;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.stats.SerialStep;
import dev.weft.internal.timewarp.rendezvous.RendezvousProtocol;
import dev.weft.internal.timewarp.spi.KernelListener;
import dev.weft.internal.timewarp.spi.RemoteEventContext;
import dev.weft.internal.undo.Undo;
import org.jspecify.annotations.Nullable;

/** Takes the calls that one worker's events make to the API, and makes each of them undoable. That worker's thread owns it. */
@Isolated
public final class SpeculativeEventRunner implements EventRunner {
    private final SimulationState simulation;
    private final EventExecutor execution;
    private final Outbox outbox;
    private final RendezvousProtocol protocol;
    private final RemoteEventContext remote;
    private final KernelListener.Holder monitor;

    public SpeculativeEventRunner(
            SimulationState simulation,
            EventExecutor execution,
            Outbox outbox,
            RendezvousProtocol protocol,
            RemoteEventContext remote,
            KernelListener.Holder monitor) {
        this.simulation = simulation;
        this.execution = execution;
        this.outbox = outbox;
        this.protocol = protocol;
        this.remote = remote;
        this.monitor = monitor;
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public ScheduledEvent event() {
        return execution.event();
    }

    @Override
    public ProcessControlBlock process() {
        return execution.process();
    }

    @Override
    public double now() {
        return execution.now;
    }

    private Effects effects() {
        return execution.effects();
    }

    @Override
    @OutOfLine
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        EventExecutor running = execution;
        AccessTracker tracker = running.tracker();
        ProcessControlBlock sender = running.process();
        double now = running.now;
        ScheduledEvent event = new ScheduledEvent(
                time,
                time > now ? 0 : simulation.depthAfter(running.depth, sender, now),
                priority,
                sender.id,
                sender.sequence,
                target,
                action);
        if (running.fifo != null) {
            event = running.fifo.scheduledBy(event(), event, action);
        }
        boolean elsewhere = remote.isElsewhere(id);
        event = elsewhere ? remote.post(event) : event;
        outbox.add(elsewhere ? Outbox.ELSEWHERE : id, action, target != sender);
        running.page.link(event);
        sender.sequence++;
        tracker.notReplayable |= target != sender;
        tracker.allocated(EventGrowthGuard.BYTES_PER_EVENT);
        if (SerialStep.TIMED && target != sender) {
            monitor.listener.sent(event, action);
        }
        if (running.timing) {
            monitor.listener.scheduled(action, target != sender, time == now);
        }
        return event;
    }

    @Override
    @OutOfLine
    public boolean cancel(ScheduledEvent event) {
        AccessTracker tracker = execution.tracker();
        tracker.notReplayable = true;
        ScheduledEvent running = event();
        if (!running.before(event)) {
            // It has run or been cancelled by now, or will have unless it is annihilated with this very event.
            return false;
        } else if (remote.isElsewhere(event.target.id)) {
            return remote.cancel(event);
        }
        for (ProcessControlBlock target = event.target;
                target != running.target && target.joinedBy != tracker.stamp();
                target = event.target) {
            protocol.rendezvous(execution, target, null);
        }
        if (event.started || event.cancelled) {
            return false;
        }
        tracker.log.putReference((Undo) () -> event.cancelled = false);
        event.cancelled = true;
        effects().addCancelled(event);
        execution.flags |= HistoryPage.CANCELS;
        return true;
    }

    /** Events that add processes meet in the domain of the ids, so one that has taken an id too early is undone like any other. */
    @Override
    public ProcessControlBlock admit(Object process, @Nullable String name) {
        AccessTracker tracker = execution.tracker();
        if (!tracker.jdk.isFresh(process)) {
            // Others may know it already, and no barrier guards whether it has been added.
            tracker.runAlone("adds a process that it has not made itself");
        }
        if (simulation.processIds.joinedBy != tracker.stamp()) {
            protocol.rendezvous(execution, simulation.processIds, null);
        }
        ProcessControlBlock domain = simulation.newDomain(process, name);
        tracker.log.putReference((Undo) () -> simulation.takeBack(domain));
        effects().added++;
        return domain;
    }

    @Override
    public void onCommit(Runnable effect) {
        effects().addOnCommit(effect);
    }

    @Override
    public void stop() {
        execution.blockUntilAlone();
    }

    @Override
    public void done() {
        ProcessControlBlock process = process();
        if (!process.isDone()) {
            execution.tracker().log.putReference((Undo) () -> process.setDone(false));
            process.setDone(true);
            effects().done = true;
        }
    }
}
