package dev.weft.internal.kernel;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.Occurrence;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Transit;
import dev.weft.internal.history.Page;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.placement.Partition;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.Tracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The events that one worker's running execution has scheduled, which are held back until it has ended. */
@Isolated
final class Outgoing implements Consumer<Tracked> {
    /** The target of an event that an {@link Envoy} sends. */
    static final int ELSEWHERE = -1;

    private final Worker worker;
    private final Speculation speculation;
    private final Partition partition;
    private final LadderQueue queue;

    /** The ids of their targets, so that no other worker's domain has to be read. */
    private int[] targets = new int[32];

    private int count;

    /** The actions that go to other processes and may take objects along. */
    private final List<Runnable> laden = new ArrayList<>();

    private final IntArrayList ladenTargets = new IntArrayList();

    private @Nullable Transit transit;

    /** Only one action may keep the transit that its objects came in, or they would share a history from then on. */
    private boolean reusing = true;

    Outgoing(Worker worker, Speculation speculation, Partition partition) {
        this.worker = worker;
        this.speculation = speculation;
        this.partition = partition;
        queue = partition.queue(worker.index);
    }

    void add(int target, Runnable action, boolean leaves) {
        if (count == targets.length) {
            targets = Arrays.copyOf(targets, 2 * count);
        }
        targets[count++] = target;
        if (leaves && target != ELSEWHERE && worker.luggage.mayCarry(action)) {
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
    void pack() {
        if (!laden.isEmpty() || !speculation.tracker().arrivals.isEmpty()) {
            packLaden();
        }
    }

    @OutOfLine
    private void packLaden() {
        for (int i = 0; i < laden.size(); i++) {
            worker.luggage.forEach(laden.get(i), this);
            if (transit != null && partition.workerOf(ladenTargets.getInt(i)) != worker.index) {
                worker.locks.unbias(transit);
            }
            transit = null;
            reusing = false;
        }
        laden.clear();
        ladenTargets.clear();
        reusing = true;
        speculation.tracker().arrivals.settle(speculation.tracker());
    }

    @Override
    @OutOfLine
    public void accept(Tracked object) {
        Tracker tracker = speculation.tracker();
        Object owner = object.weft$owner();
        if (owner instanceof Transit arrived && arrived.joinedBy == tracker.stamp()) {
            if (transit == null && reusing && !arrived.contended) {
                transit = arrived;
            }
            tracker.arrivals.remove(object);
        } else if (owner != tracker.home()
                && !(owner instanceof ProcessDomain guest && guest.joinedBy == tracker.stamp())) {
            // A guest's object goes too, or one that set out before its way was learnt would stay its sender's for
            // good.
            return;
        }
        if (owner != transit) {
            if (transit == null) {
                transit = new Transit(speculation.timeline());
                worker.locks.bias.lockNew(transit);
                speculation.join(transit);
            }
            tracker.transfer(object, transit);
        }
    }

    /** Sends the events of the execution that has just been recorded. */
    void dispatch(Page page, int index, double now) {
        for (int position = page.linksStart(index) + 1, sent = 0; sent < count; position++) {
            if (page.ownLink(position) instanceof Occurrence event) {
                int target = targets[sent++];
                int destination = target == ELSEWHERE ? ELSEWHERE : partition.workerOf(target);
                if (destination == worker.index) {
                    queue.add(event);
                } else {
                    if (destination != ELSEWHERE) {
                        worker.mail.send(event, destination);
                    }
                    // One for the present moment is probably late already, so it does not wait.
                    worker.urgentMail |= event.time == now;
                }
            }
        }
        count = 0;
    }
}
