package dev.weft.internal.timewarp.execution;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.PayloadDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.ownership.PayloadPathLearner;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.messaging.MessageRouter;
import dev.weft.internal.timewarp.spi.RemoteEventContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The events that one worker's running execution has scheduled, which are held back until it has ended. That worker's
 * thread owns it.
 */
@Isolated
public final class Outbox implements Consumer<Tracked> {
    /** The target of an event that a {@link RemoteEventContext} sends. */
    static final int ELSEWHERE = -1;

    private final int worker;
    private final Supplier<RunningExecution> running;
    private final DomainLocks locks;
    private final MessageRouter router;
    private final PayloadPathLearner payloads;
    private final WorkerQueues workerQueues;
    private final LadderQueue queue;

    /** The ids of their targets, so that no other worker's domain has to be read. */
    private int[] targets = new int[32];

    private int count;

    /** The actions that go to other processes and may take objects along. */
    private final List<Runnable> laden = new ArrayList<>();

    private final IntArrayList ladenTargets = new IntArrayList();

    private @Nullable PayloadDomain transit;

    /** Only one action may keep the transit that its objects came in, or they would share a history from then on. */
    private boolean reusing = true;

    public Outbox(
            int worker,
            Supplier<RunningExecution> running,
            DomainLocks locks,
            MessageRouter router,
            PayloadPathLearner payloads,
            WorkerQueues workerQueues) {
        this.worker = worker;
        this.running = running;
        this.locks = locks;
        this.router = router;
        this.payloads = payloads;
        this.workerQueues = workerQueues;
        queue = workerQueues.queue(worker);
    }

    void add(int target, Runnable action, boolean leaves) {
        if (count == targets.length) {
            targets = Arrays.copyOf(targets, 2 * count);
        }
        targets[count++] = target;
        if (leaves && target != ELSEWHERE && payloads.mayCarry(action)) {
            laden.add(action);
            ladenTargets.addInt(target);
        }
    }

    void discard() {
        count = 0;
        laden.clear();
        ladenTargets.clear();
    }

    /** Puts the process's objects that travel with these events in transit. Not before, as the event may still use them. */
    void pack(AccessTracker tracker) {
        if (!laden.isEmpty() || !tracker.receivedPayloads.isEmpty()) {
            packLaden(tracker);
        }
    }

    @OutOfLine
    private void packLaden(AccessTracker tracker) {
        for (int i = 0; i < laden.size(); i++) {
            payloads.forEach(laden.get(i), this);
            if (transit != null && workerQueues.workerOf(ladenTargets.getInt(i)) != worker) {
                locks.unbias(transit);
            }
            transit = null;
            reusing = false;
        }
        laden.clear();
        ladenTargets.clear();
        reusing = true;
        tracker.receivedPayloads.settle(tracker);
    }

    @Override
    @OutOfLine
    public void accept(Tracked object) {
        RunningExecution execution = running.get();
        AccessTracker tracker = execution.tracker();
        Object owner = object.weft$owner();
        if (owner instanceof PayloadDomain arrived && arrived.joinedBy == tracker.stamp()) {
            if (transit == null && reusing && !arrived.contended) {
                transit = arrived;
            }
            tracker.receivedPayloads.remove(object);
        } else if (owner != tracker.home()
                && !(owner instanceof ProcessControlBlock guest && guest.joinedBy == tracker.stamp())) {
            // A guest's object goes too, or one that set out before its way was learnt would stay its sender's for
            // good.
            return;
        }
        if (owner != transit) {
            if (transit == null) {
                transit = new PayloadDomain(tracker.home().simulation);
                locks.bias.lockNew(transit);
                execution.join(transit);
            }
            tracker.transfer(object, transit);
        }
    }

    /** Sends the events of the execution that has just been recorded. */
    void dispatch(HistoryPage page, int index, ProcessControlBlock sender, double now) {
        for (int position = page.linksStart(index) + 1, sent = 0; sent < count; position++) {
            if (page.ownLink(position) instanceof ScheduledEvent event) {
                int target = targets[sent++];
                // In a large model the table of workers is not in the cache.
                int destination = target == ELSEWHERE
                        ? ELSEWHERE
                        : target == sender.id ? workerQueues.workerOf(sender) : workerQueues.workerOf(target);
                if (destination == worker) {
                    queue.add(event);
                } else {
                    if (destination != ELSEWHERE) {
                        router.send(event, destination);
                    }
                    // One for the present moment is probably late already, so it does not wait.
                    router.urgent |= event.time == now;
                }
            }
        }
        count = 0;
    }
}
